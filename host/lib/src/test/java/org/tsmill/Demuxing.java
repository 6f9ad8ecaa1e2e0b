package org.tsmill;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.si.Section;
import org.tsmill.testing.TsBuilder;
import org.tsmill.ts.Pid;

/** What the reference demux finds in a stream, for the tests of the parts that read it. */
public final class Demuxing {
  private Demuxing() {}

  public static List<ReceivedPacket> packetsOf(TsBuilder stream) throws IOException {
    List<ReceivedPacket> packets = new ArrayList<>();
    read(stream.nulls(5).bytes(), packet -> packets.add(packet.copy()));
    packets.removeIf(packet -> packet.pid() == Pid.NULL);
    return packets;
  }

  /** Those whose CRC is right. */
  public static List<Section> sectionsOf(byte[] stream) throws IOException {
    List<Section> sections = new ArrayList<>();
    read(
        stream,
        new PacketListener() {
          @Override
          public void packet(ReceivedPacket packet) {}

          @Override
          public void section(ReceivedPacket packet, Section section, boolean crcOk) {
            if (crcOk) {
              sections.add(section);
            }
          }
        });
    return sections;
  }

  private static void read(byte[] stream, PacketListener listener) throws IOException {
    try (Device device = DeviceSpec.parse("ref").open();
        Receiver receiver = new Receiver(device, listener)) {
      receiver.read(new ByteArrayInputStream(stream), "test");
    }
  }
}
