package org.tsmill.mux;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.read.psi.TableChange;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.si.Sdt;
import org.tsmill.si.Section;

/** What a mux wrote on the reference device, taken apart again. */
final class Muxed implements PacketListener {
  static final Device REFERENCE = new ReferenceDevice(Capabilities.FULL);

  record Pcr(long packet, long value) {}

  record PesStart(long packet, long pts, boolean randomAccess, boolean pcr) {}

  /** One PID. */
  static final class Carried {
    final ByteArrayOutputStream data = new ByteArrayOutputStream();
    final List<Pcr> pcrs = new ArrayList<>();
    final List<PesStart> starts = new ArrayList<>();
    final List<Long> sectionStarts = new ArrayList<>();
    long packets;
  }

  final byte[] bytes;
  final MuxReport report;
  final List<String> warnings = new ArrayList<>();
  final ProgramTracker programs = new ProgramTracker();
  final Map<Integer, Sdt.Service> services = new TreeMap<>();
  private final Map<Integer, Carried> pids = new TreeMap<>();

  Muxed(Mux mux) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    report = mux.warnings(warnings::add).run(REFERENCE, output);
    bytes = output.toByteArray();
    try (Receiver receiver = new Receiver(REFERENCE, this)) {
      receiver.read(new ByteArrayInputStream(bytes), "output");
    }
  }

  static Mux mux(Source... sources) {
    return new Mux(List.of(new Program(List.of(sources))));
  }

  Carried pid(int pid) {
    return pids.computeIfAbsent(pid, key -> new Carried());
  }

  /** When a packet arrives by a PID's PCRs, in 27 MHz ticks. They must not wrap. */
  long timeOf(long packet, int pcrPid) {
    List<Pcr> pcrs = pid(pcrPid).pcrs;
    int after = 1;
    while (after < pcrs.size() - 1 && pcrs.get(after).packet() < packet) {
      after++;
    }
    Pcr from = pcrs.get(after - 1);
    Pcr to = pcrs.get(after);
    return from.value()
        + (to.value() - from.value()) * (packet - from.packet()) / (to.packet() - from.packet());
  }

  static List<Long> steps(List<Long> values) {
    return IntStream.range(1, values.size())
        .mapToObj(i -> values.get(i) - values.get(i - 1))
        .toList();
  }

  @Override
  public void packet(ReceivedPacket packet) {
    Carried carried = pid(packet.pid());
    carried.packets++;
    if (packet.hasPcr()) {
      carried.pcrs.add(new Pcr(packet.index(), packet.pcr()));
    }
    if (packet.hasPts()) {
      boolean randomAccess = packet.has(RecordPacket.RANDOM_ACCESS);
      carried.starts.add(new PesStart(packet.index(), packet.pts(), randomAccess, packet.hasPcr()));
    }
    if (packet.carriesPes()) {
      carried.data.write(packet.bytes(), packet.dataOffset(), packet.dataLength());
    } else if (packet.has(RecordPacket.UNIT_START)) {
      carried.sectionStarts.add(packet.index());
    }
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) {
    TableChange change = crcOk ? programs.accept(packet.pid(), section) : null;
    if (change != null && change.part() instanceof Sdt sdt) {
      sdt.services().forEach(service -> services.put(service.id(), service));
    }
  }
}
