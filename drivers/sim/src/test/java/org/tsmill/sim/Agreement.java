package org.tsmill.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;

/** Holds one device against another. */
final class Agreement {
  private Agreement() {}

  /** What an engine made of some commands. */
  @SuppressWarnings("ArrayRecordComponent") // Runs are never compared with equals
  record Run(byte[] output, Engine.Counters counters) {}

  /**
   * Checks that both devices give the same bytes and counters. The seed cuts the commands into
   * chunks for {@code sim}, with a drain after some of them.
   */
  static void check(Device sim, Device reference, Engine.Kind kind, byte[] commands, long seed)
      throws IOException {
    Run expected = run(reference, kind, commands);
    Run actual = runInChunks(sim, kind, commands, new Random(seed));
    String where = sim.name() + ", seed " + seed;
    int at = Arrays.mismatch(expected.output(), actual.output());
    if (at >= 0) {
      int unit = kind == Engine.Kind.PACKETIZER ? 188 : 8;
      int from = at - at % unit;
      fail(
          "%s: byte %d differs, byte %d of unit %d%nexpected %s%nactual   %s",
          where, at, at % unit, at / unit, hex(expected, from), hex(actual, from));
    }
    assertThat(actual.counters().packets()).as(where).isEqualTo(expected.counters().packets());
    assertThat(actual.counters().rejects()).as(where).isEqualTo(expected.counters().rejects());
  }

  /** Runs commands in one piece. */
  static Run run(Device device, Engine.Kind kind, byte[] commands) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Engine engine = device.start(kind, output)) {
      engine.write(commands, 0, commands.length);
      Engine.Counters counters = engine.drain();
      return new Run(output.toByteArray(), counters);
    }
  }

  private static Run runInChunks(Device device, Engine.Kind kind, byte[] commands, Random random)
      throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Engine engine = device.start(kind, output)) {
      for (int at = 0; at < commands.length; ) {
        int length = Math.min(commands.length - at, 1 + random.nextInt(2 << random.nextInt(13)));
        engine.write(commands, at, length);
        at += length;
        if (random.nextInt(8) == 0) {
          engine.drain();
        }
      }
      Engine.Counters counters = engine.drain();
      return new Run(output.toByteArray(), counters);
    }
  }

  private static String hex(Run run, int from) {
    return HexFormat.of().formatHex(run.output(), from, Math.min(run.output().length, from + 188));
  }
}
