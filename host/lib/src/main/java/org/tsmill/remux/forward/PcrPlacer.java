package org.tsmill.remux.forward;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.schedule.Time;
import org.tsmill.timing.TimeBase;
import org.tsmill.ts.Clock;

/** Turns one PID's PCRs into times in the output, across jumps and single wrong values. */
final class PcrPlacer {
  /** A step up to this is time that passed. One up to the longest is, if the input agrees. */
  private static final long SURE_STEP = 500 * Time.MILLISECOND;

  private static final long LONGEST_STEP = TimeBase.LONGEST_STEP * Time.TICK;

  /** How far a program may fall behind the others of its file before its clock is set anew. */
  static final long LEEWAY = 2 * Time.SECOND;

  /**
   * A PCR as it came.
   *
   * @param guide when its packet arrived, by the wall or by the input's leading clock
   * @param steered false for that leading clock itself
   */
  record Reading(long position, long value, boolean signalled, long guide, boolean steered) {}

  private final Steering steering = new Steering();
  private final Consumer<PcrMark> marks;
  private final long mostDelay;
  private @Nullable PcrMark last;
  private long lastGuide;
  private long lastStep = LONGEST_STEP;

  /** A PCR that jumped with no signal. The next one tells whether it was just wrong. */
  private @Nullable Reading suspect;

  /** {@code mostDelay} is how far a steered clock may fall behind before it is set anew. */
  PcrPlacer(long mostDelay, Consumer<PcrMark> marks) {
    this.mostDelay = mostDelay;
    this.marks = marks;
  }

  void read(Reading reading) {
    if (reading.signalled() || !continues(reading)) {
      settle();
    }
    suspect = null;
    if (last == null || reading.signalled()) {
      anchor(reading);
    } else if (!continues(reading)) {
      suspect = reading;
    } else {
      lastStep = stepTo(reading, last);
      long time = last.time() + steering.advance(lastStep);
      long error = reading.steered() ? reading.guide() - time : 0;
      if (error > mostDelay || error < -LONGEST_STEP) {
        anchor(reading);
        return;
      }
      if (reading.steered()) {
        steering.observe(error);
      }
      mark(reading, time, false);
    }
  }

  /** No PCR will come in time to clear a suspect. */
  void settle() {
    Reading jumped = suspect;
    if (jumped != null) {
      suspect = null;
      anchor(jumped);
    }
  }

  private boolean continues(Reading reading) {
    long plausible = Math.max(SURE_STEP, 4 * Math.max(lastStep, reading.guide() - lastGuide));
    long longest = Math.min(plausible, LONGEST_STEP) / Time.TICK;
    return last != null && TimeBase.step(last.value(), reading.value(), longest) != TimeBase.JUMP;
  }

  private static long stepTo(Reading reading, PcrMark from) {
    return Clock.SYSTEM.difference(reading.value(), from.value()) * Time.TICK;
  }

  private void anchor(Reading reading) {
    steering.restart();
    long time =
        last == null
            ? reading.guide()
            : Math.max(reading.guide(), Math.min(last.time(), reading.guide() + LEEWAY));
    mark(reading, time, last != null || reading.signalled());
  }

  private void mark(Reading reading, long time, boolean opens) {
    lastGuide = reading.guide();
    last = new PcrMark(reading.position(), reading.value(), time, steering.slope(), opens);
    marks.accept(last);
  }
}
