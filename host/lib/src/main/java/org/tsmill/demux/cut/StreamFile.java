package org.tsmill.demux.cut;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tsmill.demux.DemuxReport;
import org.tsmill.demux.spool.Extract;
import org.tsmill.demux.spool.Piece;
import org.tsmill.demux.spool.Range;
import org.tsmill.demux.spool.SpooledUnit;
import org.tsmill.demux.spool.UnitIndex;
import org.tsmill.es.CodecTable;
import org.tsmill.es.StreamKind;
import org.tsmill.io.Source;
import org.tsmill.io.support.OutputFile;

/** One file to write: the parts of an extract that are kept and of one kind. */
public final class StreamFile {
  private final Extract extract;
  private final StreamKind kind;
  private final Path file;
  private final List<Range> ranges = new ArrayList<>();
  private final Optional<Cut.Entry> entry;

  private StreamFile(Extract extract, StreamKind kind, Path file, Optional<Cut.Entry> entry) {
    this.extract = extract;
    this.kind = kind;
    this.file = file;
    this.entry = entry;
  }

  /** Plans the files for these extracts, in their order. */
  public static List<StreamFile> plan(Map<Extract, Cut> cuts, Path folder) {
    List<StreamFile> outputs = new ArrayList<>();
    Set<String> names = new HashSet<>();
    cuts.forEach(
        (extract, cut) -> {
          Map<String, StreamFile> byKind = new LinkedHashMap<>();
          for (Piece piece : extract.pieces()) {
            StreamKind kind = piece.kind();
            for (Range kept : cut.kept()) {
              Range range = kept.within(piece.range());
              if (range.size() > 0) {
                byKind
                    .computeIfAbsent(
                        kind.isFramed() ? CodecTable.extension(kind.codec()) : kind.title(),
                        key -> {
                          Path file = folder.resolve(newName(extract.pid(), kind, names));
                          return new StreamFile(extract, kind, file, cut.entryAt(range.from()));
                        })
                    .add(range);
              }
            }
          }
          outputs.addAll(byKind.values());
        });
    return outputs;
  }

  private static String newName(int pid, StreamKind kind, Set<String> taken) {
    String stem = String.format(Locale.ROOT, "%04x", pid);
    String extension = "." + CodecTable.extension(kind.codec());
    String name = stem + extension;
    for (int copy = 2; !taken.add(name); copy++) {
      name = stem + "-" + copy + extension;
    }
    return name;
  }

  private void add(Range range) {
    int last = ranges.size() - 1;
    if (last >= 0 && ranges.get(last).to() == range.from()) {
      ranges.set(last, new Range(ranges.get(last).from(), range.to()));
    } else {
      ranges.add(range);
    }
  }

  public Path file() {
    return file;
  }

  public Path listingFile() {
    return file.resolveSibling(file.getFileName() + ".csv");
  }

  public DemuxReport.Stream write(Source input, boolean listing) throws IOException {
    long units = listing ? writeListing(input) : isWhole() ? extract.units() : list(null);
    if (isWhole()) {
      extract.data().flush().commit(file, List.of(input));
    } else {
      copy(input);
    }
    return new DemuxReport.Stream(
        extract.pid(),
        kind.title(),
        file,
        size(),
        units,
        extract.sections(),
        entry.map(Cut.Entry::start));
  }

  private boolean isWhole() {
    return inserted() == 0 && size() == extract.data().size();
  }

  private long size() {
    long size = inserted();
    for (Range range : ranges) {
      size += range.size();
    }
    return size;
  }

  private long inserted() {
    return entry.map(first -> first.bytes().length - first.range().size()).orElse(0L);
  }

  private void copy(Source input) throws IOException {
    try (OutputFile out = OutputFile.create(file, List.of(input))) {
      Range rest = new Range(entry.map(first -> first.range().to()).orElse(0L), Long.MAX_VALUE);
      if (entry.isPresent()) {
        out.write(entry.get().bytes());
      }
      for (Range range : ranges) {
        extract.data().copy(range.within(rest), out);
      }
      out.commit();
    }
  }

  private long writeListing(Source input) throws IOException {
    try (OutputFile out = OutputFile.create(listingFile(), List.of(input))) {
      Writer csv = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
      csv.write("packet,offset,size,pts,dts,time_base\n");
      long units = list(csv);
      csv.flush();
      out.commit();
      return units;
    }
  }

  /** Counts the units that have bytes in the file, and gives each a row. */
  private long list(@Nullable Writer csv) throws IOException {
    long units = 0;
    long offset = 0;
    int next = 0;
    try (UnitIndex.Reader index = extract.index().read()) {
      for (SpooledUnit unit = index.next(); unit != null; unit = index.next()) {
        long size = 0;
        while (next < ranges.size() && ranges.get(next).to() <= unit.range().to()) {
          size += ranges.get(next++).within(unit.range()).size();
        }
        size += next < ranges.size() ? ranges.get(next).within(unit.range()).size() : 0;
        if (size > 0) {
          size += units == 0 ? inserted() : 0;
          if (csv != null) {
            csv.write(row(units == 0 ? restamped(unit) : unit, offset, size));
          }
          offset += size;
          units++;
        }
      }
    }
    return units;
  }

  private SpooledUnit restamped(SpooledUnit unit) {
    return entry.isEmpty() || entry.get().pts() == unit.pts()
        ? unit
        : new SpooledUnit(
            unit.packet(), unit.range(), entry.get().pts(), SpooledUnit.NO_STAMP, unit.timeBase());
  }

  private static String row(SpooledUnit unit, long offset, long size) {
    String stamps = stamp(unit.pts()) + "," + stamp(unit.dts());
    return unit.packet() + "," + offset + "," + size + "," + stamps + "," + unit.timeBase() + "\n";
  }

  private static String stamp(long time) {
    return time == SpooledUnit.NO_STAMP ? "" : Long.toString(time);
  }
}
