package org.tsmill.serial;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxDefault;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Contract.PacketizerNulls;
import org.tsmill.device.wire.Contract.PacketizerRun;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;
import org.tsmill.verify.VerifiedDevice;

/** Commands for the tests, and a way to run them against the reference. */
final class Jobs {
  private Jobs() {}

  /** Each run is ten packets of noise, after some null packets. */
  static byte[] runs(int count, int nulls) {
    ByteQueue commands = new ByteQueue();
    for (int i = 0; i < count; i++) {
      commands.writeWord(PacketizerNulls.CODE | PacketizerNulls.NULLS.of(nulls));
      commands.writeWord(PacketizerRun.CODE | PacketizerRun.LENGTH.of(1840));
      commands.write(Payloads.filler(i, 1840), 0, 1840);
    }
    return commands.peek(commands.size());
  }

  static byte[] demuxOf(int packets, int mode) {
    byte[] pes = Payloads.pes(0xE0, 0, Payloads.filler(1, 184 * packets - 14));
    byte[] stream = new TsBuilder().pes(0x100, Payloads.withLength(0, pes)).bytes();
    ByteQueue commands = new ByteQueue();
    commands.writeWord(DemuxDefault.CODE | DemuxDefault.MODE.of(mode));
    for (int at = 0; at < stream.length; at += 4096) {
      int words = Math.min(4096, stream.length - at) / 8;
      commands.writeWord(DemuxData.CODE | DemuxData.WORDS.of(words));
      commands.write(Arrays.copyOfRange(stream, at, at + 8 * words), 0, 8 * words);
    }
    commands.writeWord(DemuxEnd.CODE);
    return commands.peek(commands.size());
  }

  /** Throws unless every byte and counter is the reference's. Returns the output's length. */
  static int verify(Device device, Kind kind, byte[] commands) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Engine engine = new VerifiedDevice(device).start(kind, output)) {
      engine.write(commands, 0, commands.length);
      engine.drain();
    }
    return output.size();
  }
}
