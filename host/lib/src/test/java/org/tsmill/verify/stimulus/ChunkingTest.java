package org.tsmill.verify.stimulus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Engine;
import org.tsmill.reference.ReferenceDevice;

class ChunkingTest {
  private static final Capabilities SMALL = new Capabilities(16, 8);

  @Property(tries = 300, seed = "1")
  void packetizerGivesTheSameWholePacketsForAnyChunking(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int chunk) throws IOException {
    byte[] commands = PacketizerCases.random(seed, SMALL);
    byte[] packets = run(Engine.Kind.PACKETIZER, commands, chunk);

    assertThat(packets).isEqualTo(run(Engine.Kind.PACKETIZER, commands, commands.length));
    assertThat(packets.length % 188).isZero();
    for (int at = 0; at < packets.length; at += 188) {
      assertThat(packets[at]).isEqualTo((byte) 0x47);
    }
  }

  @Property(tries = 300, seed = "2")
  void demuxGivesTheSameRecordsForAnyChunking(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int chunk) throws IOException {
    byte[] commands = DemuxCases.random(seed);

    assertThat(run(Engine.Kind.DEMUX, commands, chunk))
        .isEqualTo(run(Engine.Kind.DEMUX, commands, commands.length));
  }

  private static byte[] run(Engine.Kind kind, byte[] commands, int chunk) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Engine engine = new ReferenceDevice(SMALL).start(kind, output)) {
      for (int at = 0; at < commands.length; at += chunk) {
        engine.write(commands, at, Math.min(chunk, commands.length - at));
      }
      engine.drain();
    }
    return output.toByteArray();
  }
}
