package org.tsmill.analyze.clock;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.clock.Pcr.Pace;
import org.tsmill.analyze.findings.Cause;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.findings.Repetition;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.page.Series;

/** Indicators 2.3 and 2.4 for one PID, and what is measured on the way. */
public final class PcrChecks {
  public final Series intervals = new Series();
  public final Series errors = new Series();

  /** Finds PCRs that never come, or stop. It is lenient, since a stream's end is cut. */
  public final Repetition presence;

  public long count;
  public long timedIntervals;
  long measured;
  public long inaccurate;
  public long atVariableRate;
  public long discontinuities;

  private final int pid;
  private final BooleanSupplier isUsed;
  private final Findings findings;
  private final StreamTime time;
  private final long limit;
  private final boolean plotted;

  public PcrChecks(
      int pid,
      BooleanSupplier isUsed,
      Findings findings,
      StreamTime time,
      long limit,
      boolean plotted) {
    this.pid = pid;
    this.isUsed = isUsed;
    this.findings = findings;
    this.time = time;
    this.limit = limit;
    this.plotted = plotted;
    presence = new Repetition(findings, time, Cause.PCR_MISSING, pid, 2 * limit);
  }

  void check(@Nullable Pcr before, Pcr pcr) {
    if (before == null) {
      presence.endGap();
    }
    if (isUsed.getAsBoolean()) {
      measure(before, pcr);
    }
    presence.restart();
  }

  private void measure(@Nullable Pcr before, Pcr pcr) {
    count++;
    atVariableRate += pcr.pace == Pace.VARIABLE ? 1 : 0;
    if (before != null) {
      checkStep(pcr.stepFrom(before), pcr);
    }
    if (pcr.measured) {
      measured++;
      plot(errors, pcr.error);
    }
    if (pcr.inaccurate) {
      inaccurate++;
      findings.add(Cause.PCR_INACCURATE, pid, pcr.error);
    }
  }

  /** Whether most PCRs that tell anything about the rate say that it is constant. */
  public boolean hasConstantRate() {
    return measured > atVariableRate;
  }

  public boolean hasPlottedErrors() {
    return !errors.isEmpty() && (hasConstantRate() || inaccurate > 0);
  }

  public long worstError() {
    return Math.max(errors.most(), -errors.least());
  }

  /** Each of its two PCRs may be off by the tolerance. */
  public boolean isTooLong(long interval) {
    return interval > limit + 2 * FineTime.PCR_TOLERANCE;
  }

  private void checkStep(long step, Pcr pcr) {
    if (pcr.signalled) {
      discontinuities++;
    } else if (step < 0 || step > Pcr.MAX_STEP) {
      findings.add(Cause.PCR_JUMP, pid, step);
    }
    if (pcr.interval != Pcr.UNKNOWN) {
      timedIntervals++;
      plot(intervals, pcr.interval);
      if (isTooLong(pcr.interval)) {
        presence.countGap(pcr.interval);
      }
    }
  }

  private void plot(Series series, long value) {
    if (plotted) {
      series.add(time.now(), value);
    }
  }
}
