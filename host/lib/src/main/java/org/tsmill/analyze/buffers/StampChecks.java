package org.tsmill.analyze.buffers;

import org.tsmill.analyze.clock.ProgramClock;
import org.tsmill.analyze.findings.Cause;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.page.Series;
import org.tsmill.ts.Clock;

/** Indicator 2.5 for one stream, and how far its time stamps lead its program's clock. */
public final class StampChecks {
  private static final long LIMIT = 700 * FineTime.MILLISECOND;

  public final Series leads = new Series();
  public boolean checked;

  private final int pid;
  private final boolean required;
  private final Findings findings;
  private final StreamTime time;
  private long lastStamp = ModelledUnit.NO_STAMP;
  private long lastArrival;

  /** When the last PES packet without a stamp came, if that was after the last with one. */
  private long unstampedUntil;

  private long leadMicros;
  private long leadCount;

  StampChecks(int pid, boolean required, Findings findings, StreamTime time) {
    this.pid = pid;
    this.required = required;
    this.findings = findings;
    this.time = time;
  }

  /** The data of a PES packet begins in this slot. */
  public void pes(long stamp, ProgramClock clock, long slot) {
    checked |= required && time.isKnown();
    if (stamp == ModelledUnit.NO_STAMP) {
      unstampedUntil = time.elapsed();
      return;
    }
    if (lastStamp == ModelledUnit.NO_STAMP) {
      endGap();
    } else {
      // The limit is on the stamps' values (2.7.4). A step that took no time is a jump, not a gap.
      long step = Clock.STAMP.difference(stamp, lastStamp) * FineTime.STAMP_TICK;
      if (required && step > LIMIT && time.elapsed() - lastArrival > LIMIT / 2) {
        findings.add(Cause.PTS_MISSING, pid, step);
      }
    }
    restart();
    lastStamp = stamp;
    if (clock.trusts(slot)) {
      long lead = clock.timeOf(stamp) - clock.arrival(slot, 0);
      leads.add(time.now(), lead);
      leadMicros += lead / FineTime.MICROSECOND;
      leadCount++;
    }
  }

  /** Stamps may have been hidden, or may be of a new time base. */
  public void restart() {
    lastStamp = ModelledUnit.NO_STAMP;
    lastArrival = time.elapsed();
    unstampedUntil = lastArrival;
  }

  /** Judges a gap that has no stamp at one of its ends by how long it took. */
  void endGap() {
    if (required && unstampedUntil - lastArrival > LIMIT) {
      findings.add(Cause.PTS_MISSING, pid, unstampedUntil - lastArrival);
    }
  }

  public long meanLead() {
    return leadMicros / Math.max(1, leadCount) * FineTime.MICROSECOND;
  }
}
