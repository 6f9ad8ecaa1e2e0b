package org.tsmill.reference;

import java.io.OutputStream;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;

/** The contract in pure Java: it gives the same bytes as a core with these capabilities. */
public record ReferenceDevice(Capabilities capabilities, boolean hasParityEncoder)
    implements Device {
  public ReferenceDevice(Capabilities capabilities) {
    this(capabilities, true);
  }

  @Override
  public String name() {
    return "ref";
  }

  @Override
  public Engine start(Engine.Kind kind, OutputStream output) {
    return switch (kind) {
      case PACKETIZER -> new Packetizer(capabilities.packetizerStreams(), hasParityEncoder, output);
      case DEMUX -> new Demux(capabilities.demuxSlots(), output);
    };
  }

  @Override
  public void close() {}
}
