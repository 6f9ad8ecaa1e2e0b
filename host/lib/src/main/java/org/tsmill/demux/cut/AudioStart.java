package org.tsmill.demux.cut;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import org.tsmill.demux.DemuxReport;
import org.tsmill.demux.cut.Frames.Placed;
import org.tsmill.demux.spool.Extract;
import org.tsmill.demux.spool.Piece;
import org.tsmill.demux.spool.SpooledUnit;
import org.tsmill.read.pes.FrameClock;
import org.tsmill.ts.Clock;

/**
 * The frame that an audio stream starts with when its first packets are left out.
 *
 * @param pts {@link SpooledUnit#NO_STAMP} if no frame before it has one
 */
record AudioStart(Placed frame, long pts) {
  /** The first frame from the extract's start offset on. */
  static Optional<AudioStart> first(Extract audio) throws IOException {
    Comparator<AudioStart> early = Comparator.comparing(start -> start.isBefore(audio));
    return best(audio, early).filter(start -> !start.isBefore(audio));
  }

  /**
   * The frame nearest in time to the first picture shown. Joined recordings may have that time more
   * than once: then the picture's time base decides, and after that its place in the file.
   */
  static Optional<AudioStart> nearest(Extract audio, VideoStart video) throws IOException {
    Comparator<AudioStart> nearness =
        Comparator.<AudioStart, Boolean>comparing(start -> start.pts == SpooledUnit.NO_STAMP)
            .thenComparing(start -> !start.isWithinHalfAFrame(video))
            .thenComparing(start -> start.frame.unit().timeBase() != video.unit().timeBase())
            .thenComparingLong(
                start ->
                    start.isWithinHalfAFrame(video)
                        ? Math.abs(start.frame.unit().packet() - video.unit().packet())
                        : Math.abs(start.ticksAfter(video)));
    return best(audio, nearness).filter(start -> start.pts != SpooledUnit.NO_STAMP);
  }

  private static Optional<AudioStart> best(Extract audio, Comparator<AudioStart> order)
      throws IOException {
    AudioStart best = null;
    try (Frames frames = new Frames(audio)) {
      for (Piece piece : audio.pieces().stream().filter(Piece::isAudio).toList()) {
        frames.enter(piece);
        FrameClock clock = new FrameClock();
        for (Placed frame = frames.next(); frame != null; frame = frames.next()) {
          AudioStart start = new AudioStart(frame, clock.timeOf(frame.frame(), frame.pts()));
          if (frame.frame().randomAccess() && (best == null || order.compare(start, best) < 0)) {
            best = start;
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private boolean isBefore(Extract audio) {
    return frame.range().from() < audio.startOffset();
  }

  private long ticksAfter(VideoStart video) {
    return Clock.STAMP.difference(pts, video.firstShown());
  }

  Duration offsetFrom(VideoStart video) {
    return video.offsetOf(pts);
  }

  /** Allows a tick for the rounding of the stamps. */
  boolean isWithinHalfAFrame(VideoStart video) {
    long duration = frame.frame().durationAt((int) Clock.STAMP.hertz());
    return Math.abs(ticksAfter(video)) <= duration / 2 + 1;
  }

  Cut cut(Extract audio, Optional<Duration> offset) throws IOException {
    byte[] bytes = frame.frame().standalone(audio.data().head(frame.range(), Integer.MAX_VALUE));
    DemuxReport.Start start = new DemuxReport.Start(frame.unit().packet(), offset);
    return Cut.from(frame.range().from())
        .startingWith(new Cut.Entry(frame.range(), bytes, pts, start));
  }
}
