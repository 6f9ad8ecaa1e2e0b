package org.tsmill.remux;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tsmill.analyze.Analyzer;
import org.tsmill.analyze.Fault;
import org.tsmill.analyze.Report;
import org.tsmill.device.Capabilities;
import org.tsmill.io.Source;
import org.tsmill.reference.ReferenceDevice;

/** The result of a remux on the reference. */
final class Remuxed {
  final byte[] bytes;
  final RemuxReport report;
  final List<String> warnings = new ArrayList<>();

  private Remuxed(Remux remux) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    report = remux.warnings(warnings::add).run(new ReferenceDevice(Capabilities.FULL), output);
    bytes = output.toByteArray();
  }

  static Remuxed by(Remux remux) throws IOException {
    return new Remuxed(remux);
  }

  static Remux of(byte[]... inputs) {
    return new Remux(
        IntStream.range(0, inputs.length).mapToObj(i -> source("in" + i, inputs[i])).toList());
  }

  static Source source(String name, byte[] bytes) {
    return Source.of(name, new ByteArrayInputStream(bytes));
  }

  List<Seen> on(int pid) {
    return Seen.in(bytes).stream().filter(packet -> packet.pid() == pid).toList();
  }

  Set<Integer> pids() {
    return Seen.in(bytes).stream().map(Seen::pid).collect(Collectors.toSet());
  }

  List<Long> stamps(int pid) {
    return stamps(bytes, pid);
  }

  static List<Long> stamps(byte[] stream, int pid) {
    return Seen.in(stream).stream()
        .filter(packet -> packet.pid() == pid && packet.starts())
        .map(Seen::pts)
        .toList();
  }

  /** A PID's sections, each time that they differ from the last. */
  List<String> sections(int pid) {
    List<String> sections = new ArrayList<>();
    for (Seen packet : on(pid)) {
      String section = packet.starts() ? HexFormat.of().formatHex(packet.section()) : null;
      if (section != null && sections.lastIndexOf(section) != Math.max(0, sections.size() - 1)) {
        sections.add(section);
      }
    }
    return sections;
  }

  static List<String> contents(byte[] stream, int pid) {
    return Seen.in(stream).stream()
        .filter(packet -> packet.pid() == pid && packet.payload().length > 0)
        .map(Seen::content)
        .toList();
  }

  /** A PID's elementary stream. */
  static byte[] data(byte[] stream, int pid) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (Seen packet : Seen.in(stream)) {
      byte[] payload = packet.pid() == pid ? packet.payload() : new byte[0];
      int header = packet.starts() && payload.length > 0 ? 9 + payload[8] : 0;
      data.write(payload, header, payload.length - header);
    }
    return data.toByteArray();
  }

  Report analysis() throws IOException {
    return new Analyzer(new ReferenceDevice(Capabilities.FULL)).analyze(source("out", bytes));
  }

  List<Fault> faults() throws IOException {
    return analysis().faults();
  }
}
