package org.tsmill.demux.cut;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tsmill.BadInputException;
import org.tsmill.codec.AccessUnit;
import org.tsmill.demux.DemuxReport;
import org.tsmill.demux.cut.Frames.Placed;
import org.tsmill.demux.spool.Extract;
import org.tsmill.demux.spool.Piece;
import org.tsmill.demux.spool.Range;
import org.tsmill.demux.spool.SpooledUnit;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.ts.Clock;

/**
 * Where a video starts when its first packets are left out.
 *
 * @param unit the PES packet of the random access point
 * @param firstShown the PTS of the first picture in display order, or {@link SpooledUnit#NO_STAMP}
 */
record VideoStart(Cut cut, SpooledUnit unit, long firstShown) {
  /** Pictures to look at: past all leading ones, and past the 700 ms that may have no PTS. */
  private static final int WINDOW = 128;

  /** The first random access point from the extract's start offset on. */
  static Optional<VideoStart> find(Extract video) throws IOException {
    try (Frames frames = new Frames(video)) {
      for (Piece piece : video.pieces()) {
        if (piece.isVideo() && piece.range().to() > video.startOffset()) {
          frames.enter(piece); // At its start, for the parameter sets that came early.
          for (Placed picture = frames.next(); picture != null; picture = frames.next()) {
            if (isEntry(picture, video)) {
              return Optional.of(startAt(picture, frames, video));
            }
          }
        }
      }
    }
    return Optional.empty();
  }

  /** How long after the first picture a stamp is. */
  Duration offsetOf(long pts) {
    return Duration.ofSeconds(Clock.STAMP.difference(pts, firstShown))
        .dividedBy(Clock.STAMP.hertz());
  }

  private static boolean isEntry(Placed picture, Extract video) {
    return picture.frame().randomAccess()
        && Math.max(picture.range().from(), picture.unit().range().from()) >= video.startOffset()
        && picture.range().size() <= ElementaryStream.MAX_UNIT_BYTES;
  }

  private static VideoStart startAt(Placed entry, Frames frames, Extract video) throws IOException {
    List<Placed> pictures = new ArrayList<>(List.of(entry));
    List<Range> kept = new ArrayList<>();
    long from = entry.range().from();
    long firstShown = entry.pts();
    boolean firstGroup = true;
    Placed picture;
    for (int seen = 0; seen < WINDOW && (picture = frames.next()) != null; seen++) {
      firstGroup &= !picture.frame().randomAccess();
      if (firstGroup && picture.frame().leading()) {
        kept.add(new Range(from, picture.range().from()));
        from = picture.range().to();
      } else if (picture.unit().timeBase() == entry.unit().timeBase()) {
        pictures.add(picture);
        if (firstGroup && picture.hasPts()) {
          firstShown = Math.min(firstShown, picture.pts());
        }
      }
    }
    kept.add(new Range(from, Long.MAX_VALUE));
    byte[] bytes = entry.frame().standalone(video.data().head(entry.range(), Integer.MAX_VALUE));
    if (!pictures.stream().allMatch(Placed::hasPts)) {
      firstShown = derive(pictures, bytes, video).orElse(firstShown);
    }
    DemuxReport.Start start = new DemuxReport.Start(entry.unit().packet(), Optional.empty());
    Cut cut = new Cut(kept, new Cut.Entry(entry.range(), bytes, entry.pts(), start));
    return new VideoStart(cut, entry.unit(), firstShown);
  }

  /** Works back from the first picture that has a PTS, by the stream's own order and rate. */
  private static Optional<Long> derive(List<Placed> pictures, byte[] entry, Extract video)
      throws IOException {
    ByteArrayOutputStream opening = new ByteArrayOutputStream();
    opening.writeBytes(entry);
    for (Placed picture : pictures.subList(1, pictures.size())) {
      if (opening.size() + picture.range().size() > ElementaryStream.MAX_UNIT_BYTES) {
        break;
      }
      video.data().copy(picture.range(), opening);
    }
    try {
      ElementaryStream stream =
          ElementaryStream.open(
              new ByteArrayInputStream(opening.toByteArray()), "video", null, warning -> {});
      for (Placed picture : pictures) {
        AccessUnit unit = stream.next();
        if (unit != null && picture.hasPts()) {
          return Optional.of(picture.pts() - unit.pts());
        }
      }
    } catch (BadInputException e) {
      // Too damaged to be timed, so only the stamps that it came with count.
    }
    return Optional.empty();
  }
}
