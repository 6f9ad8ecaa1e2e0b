package org.tsmill.demux;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.io.Source;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.testing.TsBuilder;

/** One run of the job: its report, and all that it left in its folder. */
record Demuxed(DemuxReport report, SortedMap<String, byte[]> files) {
  static final Device REFERENCE = new ReferenceDevice(Capabilities.FULL);

  static Demuxed of(TsBuilder stream) throws IOException {
    return of(stream.bytes(), new Demultiplexer());
  }

  static Demuxed of(TsBuilder stream, Demultiplexer job) throws IOException {
    return of(stream.bytes(), job);
  }

  static Demuxed of(byte[] stream, Demultiplexer job) throws IOException {
    return of(new ByteArrayInputStream(stream), job, REFERENCE);
  }

  static Demuxed of(InputStream stream, Demultiplexer job, Device device) throws IOException {
    Path folder = Files.createTempDirectory("tsmill");
    SortedMap<String, byte[]> files = new TreeMap<>();
    try {
      return new Demuxed(job.run(device, Source.of("in", stream), folder), files);
    } finally {
      try (Stream<Path> found = Files.list(folder)) {
        for (Path file : found.toList()) {
          files.put(file.getFileName().toString(), Files.readAllBytes(file));
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  byte[] file(String name) {
    return files.get(name);
  }

  Map<Damage, Long> damage() {
    Map<Damage, Long> totals = new EnumMap<>(Damage.class);
    report.damage().forEach((damage, count) -> totals.put(damage, count.total()));
    return totals;
  }

  DemuxReport.Stream stream(int pid) {
    return report.streams().stream().filter(s -> s.pid() == pid).findFirst().orElseThrow();
  }

  /** The rows of a file's listing, without the heading. */
  List<String> rows(String name) {
    return new String(file(name + ".csv"), US_ASCII).lines().skip(1).toList();
  }
}
