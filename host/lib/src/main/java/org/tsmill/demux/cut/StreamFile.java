package org.tsmill.demux.cut;

import static org.tsmill.io.support.Printable.counted;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.tsmill.BadInputException;
import org.tsmill.demux.DemuxReport;
import org.tsmill.demux.spool.Extract;
import org.tsmill.demux.spool.Piece;
import org.tsmill.demux.spool.Range;
import org.tsmill.demux.spool.Spool;
import org.tsmill.demux.spool.SpooledUnit;
import org.tsmill.demux.spool.Spools;
import org.tsmill.demux.spool.UnitIndex;
import org.tsmill.es.CodecTable;
import org.tsmill.es.StreamKind;
import org.tsmill.es.file.FileForm;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.io.Source;
import org.tsmill.io.support.Draft;
import org.tsmill.timing.StampListing;
import org.tsmill.ts.Pid;

/** One file to write: the parts of an extract that are kept and of one kind. */
public final class StreamFile {
  final Extract extract;
  final StreamKind kind;
  private final Path file;
  private final List<Range> ranges = new ArrayList<>();
  private final Optional<Cut.Entry> entry;

  /** The drafts of the file and of its listing, by their names to be. */
  private final Map<Path, Draft> drafts = new LinkedHashMap<>();

  /** Takes what each unit has in the file. */
  private interface UnitVisitor {
    void unit(SpooledUnit unit, List<Range> parts) throws IOException;
  }

  private StreamFile(Extract extract, StreamKind kind, Path file, Optional<Cut.Entry> entry) {
    this.extract = extract;
    this.kind = kind;
    this.file = file;
    this.entry = entry;
  }

  /** Plans the files for these extracts, in their order. */
  public static List<StreamFile> plan(Map<Extract, Cut> cuts, Path folder) throws IOException {
    List<StreamFile> outputs = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Map.Entry<Extract, Cut> each : cuts.entrySet()) {
      Extract extract = each.getKey();
      Cut cut = each.getValue();
      Map<String, StreamFile> byKind = new LinkedHashMap<>();
      for (Piece piece : extract.partedPieces()) {
        StreamKind kind = piece.kind();
        for (Range kept : cut.kept()) {
          Range range = kept.within(piece.range());
          if (range.size() > 0) {
            byKind
                .computeIfAbsent(
                    kind.isFramed() ? CodecTable.extension(kind) : kind.title(),
                    key ->
                        new StreamFile(
                            extract,
                            kind,
                            folder.resolve(newName(extract.pid(), kind, names)),
                            cut.entryAt(range.from())))
                .add(range);
          }
        }
      }
      outputs.addAll(byKind.values());
    }
    return outputs;
  }

  private static String newName(int pid, StreamKind kind, Set<String> taken) {
    String stem = String.format(Locale.ROOT, "%04x", pid);
    String extension = "." + CodecTable.extension(kind);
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
    return StampListing.of(file);
  }

  /** The part of the extract that it lies in. */
  Range span() {
    return new Range(ranges.get(0).from(), ranges.get(ranges.size() - 1).to());
  }

  /** Writes the file, and perhaps its listing, under other names. */
  public DemuxReport.Stream draft(Spools spools, boolean listing, Consumer<String> warnings)
      throws IOException {
    Spool rows = spools.create();
    StampListing.Writer csv =
        new StampListing.Writer(listing ? rows.output() : OutputStream.nullOutputStream());
    Spool data = extract.data();
    long units = extract.units();
    boolean converts = !extract.sections() && CodecTable.form(kind).isPresent();
    if (converts) {
      data = spools.create();
      units = convert(data.output(), csv, warnings);
    } else if (listing || !isWhole()) {
      data = isWhole() ? data : copy(spools.create());
      units =
          visit((unit, parts) -> list(unit, sizeOf(parts) + (csv.isEmpty() ? inserted() : 0), csv));
    }
    drafts.put(file, data.flush());
    if (listing) {
      drafts.put(listingFile(), rows.flush());
    }
    return new DemuxReport.Stream(
        extract.pid(),
        kind.title(),
        file,
        data.size(),
        units,
        extract.sections(),
        entry.map(Cut.Entry::start));
  }

  /** Gives the drafts their names. */
  public void commit(Source input) throws IOException {
    for (Map.Entry<Path, Draft> draft : drafts.entrySet()) {
      draft.getValue().commit(draft.getKey(), List.of(input));
    }
  }

  private boolean isWhole() {
    return inserted() == 0 && sizeOf(ranges) == extract.data().size();
  }

  private static long sizeOf(List<Range> parts) {
    long size = 0;
    for (Range part : parts) {
      size += part.size();
    }
    return size;
  }

  private long inserted() {
    return entry.map(first -> first.bytes().length - first.range().size()).orElse(0L);
  }

  private Spool copy(Spool target) throws IOException {
    Range rest = new Range(entry.map(first -> first.range().to()).orElse(0L), Long.MAX_VALUE);
    OutputStream out = target.output();
    out.write(entry.map(Cut.Entry::bytes).orElse(new byte[0]));
    try (Spool.Reader data = extract.data().reader()) {
      for (Range range : ranges) {
        data.copy(range.within(rest), out);
      }
    }
    return target;
  }

  /** The head of such a file depends on all that follows it, so that is converted twice. */
  private long convert(OutputStream out, StampListing.Writer csv, Consumer<String> warnings)
      throws IOException {
    FileForm trial = CodecTable.form(kind).orElseThrow();
    long[] size = new long[1];
    visitConverted(trial, (unit, bytes) -> size[0] += bytes.length);
    byte[] head = trial.head(size[0]);
    out.write(head);
    csv.skip(head.length);
    if (trial.leftOut() > 0) {
      warnings.accept(
          file.getFileName()
              + ": "
              + counted(trial.leftOut(), "byte")
              + " are in no whole frame of its first format, and are left out");
    }
    return visitConverted(
        CodecTable.form(kind).orElseThrow(),
        (unit, bytes) -> {
          out.write(bytes);
          list(unit, bytes.length, csv);
        });
  }

  private interface ConvertedVisitor {
    void unit(SpooledUnit unit, byte[] bytes) throws IOException;
  }

  private long visitConverted(FileForm form, ConvertedVisitor visitor) throws IOException {
    try (Spool.Reader data = extract.data().reader()) {
      return visit(
          (unit, parts) -> {
            if (sizeOf(parts) > ElementaryStream.MAX_UNIT_BYTES) {
              throw new BadInputException(
                  "PID "
                      + Pid.text(extract.pid())
                      + " has a PES packet of over "
                      + (ElementaryStream.MAX_UNIT_BYTES >> 20)
                      + " MiB; it is damaged, or not "
                      + kind.title());
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            for (Range part : parts) {
              data.copy(part, bytes);
            }
            visitor.unit(unit, form.convert(bytes.toByteArray(), unit.range().to() >= span().to()));
          });
    }
  }

  /** Returns how many units have bytes in the file. */
  private long visit(UnitVisitor visitor) throws IOException {
    long units = 0;
    int next = 0;
    try (UnitIndex.Reader index = extract.index().read()) {
      for (SpooledUnit unit = index.next(); unit != null; unit = index.next()) {
        List<Range> parts = new ArrayList<>();
        while (next < ranges.size() && ranges.get(next).to() <= unit.range().to()) {
          parts.add(ranges.get(next++).within(unit.range()));
        }
        if (next < ranges.size()) {
          parts.add(ranges.get(next).within(unit.range()));
        }
        if (sizeOf(parts) > 0) {
          visitor.unit(unit, parts);
          units++;
        }
      }
    }
    return units;
  }

  /** A first frame that starts within a PES packet has its own time. */
  private void list(SpooledUnit unit, long size, StampListing.Writer csv) throws IOException {
    long pts = csv.isEmpty() && entry.isPresent() ? entry.get().pts() : unit.pts();
    csv.add(
        unit.packet(),
        size,
        pts,
        pts == unit.pts() ? unit.dts() : SpooledUnit.NO_STAMP,
        unit.timeBase());
  }
}
