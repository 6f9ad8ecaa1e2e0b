package org.tsmill.device;

import java.io.IOException;
import java.io.OutputStream;
import org.tsmill.device.wire.Contract.PacketizerNop;
import org.tsmill.device.wire.Words;

/**
 * A device whose packetizer sends 204-byte packets: each with DVB's RS(204,188) parity, which the
 * core's own encoder makes. Slots, and so rates and PCRs, still count 188 bytes a packet. Closing
 * this closes the device.
 */
public final class ParityDevice implements Device {
  private final Device device;

  /** To have the parity checked too, give it a verified device, and not the other way round. */
  public ParityDevice(Device device) {
    this.device = device;
  }

  /** The device that does the work. */
  public Device inner() {
    return device;
  }

  @Override
  public String name() {
    return device.name();
  }

  @Override
  public Capabilities capabilities() {
    return device.capabilities();
  }

  @Override
  public boolean isExclusive() {
    return device.isExclusive();
  }

  /** A packetizer without the encoder is refused. */
  @Override
  public Engine start(Engine.Kind kind, OutputStream output) throws IOException {
    if (kind != Engine.Kind.PACKETIZER) {
      return device.start(kind, output);
    }
    if (!device.hasParityEncoder()) {
      throw new DeviceException(
          name()
              + " has no RS(204,188) encoder; load it with the Verilog of this release, built with"
              + " a packetizer and PARITY_ENCODER, or choose another device");
    }
    byte[] first = new byte[Words.BYTES];
    Words.put(first, 0, PacketizerNop.CODE | PacketizerNop.PARITY.of(1));
    Engine packetizer = device.start(kind, output);
    try {
      packetizer.write(first, 0, first.length);
      return packetizer;
    } catch (IOException e) {
      try (packetizer) {
        throw e;
      }
    }
  }

  @Override
  public void close() throws IOException {
    device.close();
  }
}
