package org.tsmill.demux.cut;

import static org.tsmill.io.support.Printable.counted;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tsmill.FrameRate;
import org.tsmill.codec.Format;
import org.tsmill.demux.cut.Frames.Placed;
import org.tsmill.demux.spool.Piece;
import org.tsmill.demux.spool.SpooledUnit;
import org.tsmill.demux.spool.UnitIndex;
import org.tsmill.es.CodecTable;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.raw.RateChoice;
import org.tsmill.timing.Cadence;
import org.tsmill.ts.Clock;

/** Finds what a file's time stamps say that its frames do not, and so is lost with them. */
public final class StampCheck {
  private final StreamFile file;
  private final boolean video;
  private final Cadence cadence;
  private long timeBase = -1;
  private long jumps;

  private StampCheck(StreamFile file) {
    this.file = file;
    video = file.kind.codec().isVideo();
    cadence = new Cadence(video);
  }

  /** A warning for the file, if it needs one. {@code listed} is whether it gets a listing. */
  public static Optional<String> of(StreamFile file, boolean listed) throws IOException {
    if (!file.kind.isFramed() || file.extract.sections()) {
      return Optional.empty();
    }
    // Reading all pictures takes long, and is seldom needed.
    List<String> findings =
        file.kind.codec().isVideo() && new StampCheck(file).byPesPackets().isEmpty()
            ? List.of()
            : new StampCheck(file).byFrames();
    String remedy = listed ? "only its listing keeps that" : "--timestamps would list its stamps";
    return findings.isEmpty()
        ? Optional.empty()
        : Optional.of(
            file.file().getFileName() + " " + String.join("; it ", findings) + "; " + remedy);
  }

  /** Takes each PES packet to hold a picture like the first. */
  private List<String> byPesPackets() throws IOException {
    Placed first = null;
    try (Frames frames = new Frames(file.extract)) {
      for (Piece piece : pieces().stream().limit(1).toList()) {
        frames.enter(piece);
        first = frames.next();
      }
    }
    long duration = first == null ? 0 : durationOf(first.frame()) * 2 / first.frame().duration();
    try (UnitIndex.Reader index = file.extract.index().read()) {
      for (SpooledUnit unit = index.next(); unit != null; unit = index.next()) {
        if (unit.range().within(file.span()).size() > 0) {
          add(unit, unit.dtsOrPts(), duration, 2);
        }
      }
    }
    return findings();
  }

  private List<String> byFrames() throws IOException {
    try (Frames frames = new Frames(file.extract)) {
      for (Piece piece : pieces()) {
        frames.enter(piece);
        for (Placed next = frames.next(); next != null; next = frames.next()) {
          SpooledUnit stamps = next.stamps();
          if (next.range().to() > file.span().from()) {
            add(
                next.unit(),
                stamps == null ? SpooledUnit.NO_STAMP : stamps.dtsOrPts(),
                durationOf(next.frame()),
                video ? next.frame().duration() : 0);
          }
        }
      }
    }
    return findings();
  }

  private List<Piece> pieces() {
    return file.extract.pieces().stream()
        .filter(
            piece ->
                CodecTable.areAkin(piece.kind().codec(), file.kind.codec())
                    && piece.range().within(file.span()).size() > 0)
        .toList();
  }

  /** As mux takes it, in ticks of 27 MHz. */
  private static long durationOf(Frame frame) {
    if (frame.format() instanceof Format.Video format) {
      FrameRate rate = RateChoice.of(format, null);
      return Math.round(
          (double) Clock.SYSTEM.hertz()
              * frame.duration()
              * rate.denominator()
              / (2 * rate.numerator()));
    }
    return frame.durationAt((int) Clock.SYSTEM.hertz());
  }

  private void add(SpooledUnit unit, long stamp, long duration, int fields) {
    if (timeBase >= 0 && unit.timeBase() != timeBase) {
      jumps++;
      cadence.cut();
    }
    timeBase = unit.timeBase();
    cadence.add(stamp, duration, fields, unit.packet());
  }

  private List<String> findings() {
    cadence.cut();
    List<String> findings = new ArrayList<>();
    cadence.describeHoles().ifPresent(findings::add);
    if (cadence.strays() && !video) {
      findings.add(
          "has stamps that drift " + Clock.STAMP.text(cadence.worstDrift()) + " from its samples");
    } else if (cadence.strays()) {
      findings.add(
          cadence.isVariable()
              ? "has a variable frame rate"
              : "runs at "
                  + cadence.frameRate().map(Object::toString).orElse("another")
                  + " fps, which its headers do not say");
    }
    if (jumps + cadence.jumps() > 0) {
      findings.add("spans " + counted(jumps + cadence.jumps(), "jump") + " of its clock");
    }
    return findings;
  }
}
