package org.tsmill.verify;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.ts.Packet;

/** Runs an engine and its reference in step, and passes on the output that they agree on. */
final class VerifiedEngine implements Engine {
  /** Commands go in slices, since 8 bytes of them can make 190 kB that must be held. */
  private static final int SLICE = 4096;

  private final String deviceName;
  private final Kind kind;
  private final OutputStream output;
  private final ByteQueue expected = new ByteQueue();
  private final ByteQueue actual = new ByteQueue();
  private final Engine reference;
  private final Engine engine;
  private long agreed;

  VerifiedEngine(Device device, Kind kind, OutputStream output) throws IOException {
    deviceName = device.name();
    this.kind = kind;
    this.output = output;
    reference = new ReferenceDevice(device.capabilities()).start(kind, expected);
    engine = device.start(kind, actual);
  }

  @Override
  public void write(byte[] commands, int offset, int length) throws IOException {
    for (int done = 0; done < length; done += SLICE) {
      reference.write(commands, offset + done, Math.min(SLICE, length - done));
      engine.write(commands, offset + done, Math.min(SLICE, length - done));
      compare();
    }
  }

  @Override
  public Counters drain() throws IOException {
    Counters wanted = reference.drain();
    Counters counters = engine.drain();
    compare();
    if (expected.size() > 0 || actual.size() > 0) {
      throw mismatch();
    }
    if (wanted.packets() != counters.packets() || wanted.rejects() != counters.rejects()) {
      throw new MismatchException(
          String.format(
              Locale.ROOT,
              "%s counted %d packets and %d rejects, but the reference %d and %d",
              deviceName,
              counters.packets(),
              counters.rejects(),
              wanted.packets(),
              wanted.rejects()));
    }
    return counters;
  }

  private void compare() throws IOException {
    agreed += expected.takeCommon(actual, output);
    if (expected.size() > 0 && actual.size() > 0) {
      throw mismatch();
    }
  }

  private MismatchException mismatch() {
    String place =
        kind == Kind.PACKETIZER
            ? "byte " + agreed % Packet.SIZE + " of packet " + agreed / Packet.SIZE
            : "byte " + agreed + " of the demux's records";
    return new MismatchException(
        deviceName
            + " differs from the reference at "
            + place
            + ": expected "
            + describe(expected)
            + ", got "
            + describe(actual));
  }

  private static String describe(ByteQueue queue) {
    return queue.size() == 0 ? "nothing" : String.format(Locale.ROOT, "0x%02X", queue.first());
  }

  @Override
  public void close() throws IOException {
    try (reference) {
      engine.close();
    }
  }
}
