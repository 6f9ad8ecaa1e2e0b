package org.tsmill.pcie;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Random;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Contract.PacketizerNulls;
import org.tsmill.device.wire.Contract.PacketizerRun;
import org.tsmill.device.wire.MessageSize;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Packet;

/** Commands for the tests, and what the reference makes of them. */
final class Loads {
  /** Packets enough to go round each ring twice. */
  static final int TWO_LAPS = 2 * Ring.SIZE * Ring.BUFFER_BYTES / 184 + 1;

  private Loads() {}

  /** Commands that make or hold this many full packets of random payload. */
  static byte[] of(Kind kind, int packets) throws IOException {
    Random random = new Random(packets);
    ByteArrayOutputStream commands = new ByteArrayOutputStream();
    for (int left = packets; left > 0; left -= 40) {
      long run = PacketizerRun.CODE | PacketizerRun.LENGTH.of(184L * Math.min(left, 40));
      byte[] command = new byte[MessageSize.ofPacketizerCommand(run)];
      random.nextBytes(command);
      Words.put(command, 0, run);
      commands.writeBytes(command);
    }
    if (kind == Kind.PACKETIZER) {
      return commands.toByteArray();
    }
    return demuxCommands(expected(Kind.PACKETIZER, commands.toByteArray()));
  }

  /** One word that makes this many packets. */
  static byte[] nulls(int count) {
    return word(PacketizerNulls.CODE | PacketizerNulls.NULLS.of(count));
  }

  static byte[] demuxCommands(byte[] stream) {
    ByteArrayOutputStream commands = new ByteArrayOutputStream();
    int whole = stream.length & -Words.BYTES;
    for (int at = 0; at < whole; at += 256 * Packet.SIZE) {
      int length = Math.min(256 * Packet.SIZE, whole - at);
      commands.writeBytes(word(DemuxData.CODE | DemuxData.WORDS.of(length / Words.BYTES)));
      commands.write(stream, at, length);
    }
    byte[] end = word(DemuxEnd.CODE | DemuxEnd.COUNT.of(stream.length - whole));
    System.arraycopy(stream, whole, end, 1, stream.length - whole);
    commands.writeBytes(end);
    return commands.toByteArray();
  }

  static byte[] expected(Kind kind, byte[] commands) throws IOException {
    try (Device reference = DeviceSpec.parse("ref").open()) {
      return outputOf(reference, kind, commands);
    }
  }

  static Engine.Counters expectedCounters(Kind kind, byte[] commands) throws IOException {
    try (Device reference = DeviceSpec.parse("ref").open()) {
      return run(reference, kind, commands, OutputStream.nullOutputStream());
    }
  }

  static byte[] outputOf(Device device, Kind kind, byte[] commands) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    run(device, kind, commands, output);
    return output.toByteArray();
  }

  static Engine.Counters run(Device device, Kind kind, byte[] commands, OutputStream output)
      throws IOException {
    try (Engine engine = device.start(kind, output)) {
      engine.write(commands, 0, commands.length);
      return engine.drain();
    }
  }

  private static byte[] word(long word) {
    byte[] bytes = new byte[Words.BYTES];
    Words.put(bytes, 0, word);
    return bytes;
  }
}
