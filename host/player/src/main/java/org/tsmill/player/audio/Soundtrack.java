package org.tsmill.player.audio;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.tsmill.player.Thresholds;
import org.tsmill.player.Timing;
import org.tsmill.player.base.AudioFrame;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.control.FrameTally;
import org.tsmill.player.control.Pass;

/** Lays one pass's audio frames on a tape as their stamps say, and plays blocks from it. */
final class Soundtrack {
  /** The stretcher reads this far past a block. */
  static final long LOOK_AHEAD = 40 * Nanos.MILLI;

  /** A frame this near the end of the last one is joined to it; the stretcher makes up the rest. */
  private static final long JOIN = 20 * Nanos.MILLI;

  /** A frame on its way out: first at a place on the tape, then at a time on the master clock. */
  private record Laid(long place, long pts, Timing timing) {}

  private final Pass pass;
  private final Thresholds thresholds;
  private final FrameTally tally;
  private final Deque<Laid> onTape = new ArrayDeque<>();
  private final Deque<Laid> inCard = new ArrayDeque<>();
  private PcmBuffer tape = new PcmBuffer(0);
  private Stretcher stretcher = new Stretcher();
  private @Nullable AudioFrame next;
  private boolean held;
  private long end = Nanos.NONE;

  Soundtrack(Pass pass, Thresholds thresholds, FrameTally tally) {
    this.pass = pass;
    this.thresholds = thresholds;
    this.tally = tally;
  }

  /** The frame whose turn it is, if it has been decoded. */
  @Nullable AudioFrame next() {
    while (next == null || next.pts() < pass.start) {
      held = false;
      next = pass.audio.decoded.poll();
      if (next == null) {
        break;
      }
    }
    return next;
  }

  /** When the last frame so far ends. */
  long end() {
    return end;
  }

  /** Goes on from another time. */
  void moveTo(long time) throws IOException {
    for (Laid frame : onTape) {
      tally.dropped(Timing.EXTREMELY_LATE, frame.pts, time);
    }
    onTape.clear();
    tape = new PcmBuffer(time);
    stretcher = new Stretcher();
  }

  /** Lays what has been decoded, and says whether the tape now reaches {@code time}. */
  boolean layUntil(long time) throws IOException {
    while (tape.endTime() < time) {
      AudioFrame sound = next();
      if (sound == null) {
        return false;
      }
      lay(sound, time);
    }
    return true;
  }

  /** Fills a block that holds the media from one time to another. */
  void fill(short[] block, long from, long to) {
    if (tape.endTime() < to + LOOK_AHEAD) {
      tape.addSilenceUntil(to + LOOK_AHEAD);
    }
    long ideal = tape.indexOf((from + to) / 2) - AudioFrame.BLOCK / 2;
    long start = stretcher.fill(block, tape, ideal);
    while (!onTape.isEmpty() && onTape.element().place < start + AudioFrame.BLOCK) {
      Laid frame = onTape.remove();
      long heard = from + (to - from) * (frame.place - start) / AudioFrame.BLOCK;
      inCard.add(new Laid(frame.place < start ? from : heard, frame.pts, frame.timing));
    }
  }

  /** Counts the frames that have begun to sound, and says whether that is all that were laid. */
  boolean countUntil(long clock) throws IOException {
    while (!inCard.isEmpty() && inCard.element().place <= clock) {
      Laid frame = inCard.remove();
      tally.presented(frame.timing, frame.pts, frame.place);
    }
    return inCard.isEmpty() && onTape.isEmpty();
  }

  private void lay(AudioFrame sound, long until) throws IOException {
    long lead = sound.pts() - tape.endTime();
    long slack = tape.endsInSound() ? JOIN : 0;
    long past = lead < -slack ? AudioFrame.samplesIn(-lead) : 0;
    Timing timing = FrameTally.judge(lead, thresholds);
    if (timing == Timing.EXTREMELY_EARLY || (lead > slack && pass.audio.isStray(sound))) {
      tally.dropped(Timing.EXTREMELY_EARLY, sound.pts(), tape.endTime());
    } else if (timing == Timing.EXTREMELY_LATE || past >= sound.length()) {
      tally.dropped(Timing.EXTREMELY_LATE, sound.pts(), tape.endTime());
    } else if (lead > slack) {
      held |= timing == Timing.EARLY;
      tape.addSilenceUntil(Math.min(sound.pts(), until));
      return;
    } else {
      onTape.add(new Laid(tape.add(sound, (int) past), sound.pts(), held ? Timing.EARLY : timing));
      end = tape.endTime();
    }
    next = null;
  }
}
