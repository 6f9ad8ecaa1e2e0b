package org.tsmill.analyze.findings;

import org.jspecify.annotations.Nullable;

/** Watches something that must come at intervals for as long as a table refers to it. */
public final class Repetition {
  private final Findings findings;
  private final StreamTime time;
  private final Cause cause;
  private final int pid;
  private final long limit;
  private int references;
  private long last;

  /** Where the current gap has been counted. */
  private Findings.@Nullable Line counted;

  public Repetition(Findings findings, StreamTime time, Cause cause, int pid, long limit) {
    this.findings = findings;
    this.time = time;
    this.cause = cause;
    this.pid = pid;
    this.limit = limit;
  }

  public void expect() {
    if (references++ == 0) {
      restart();
    }
  }

  public void release() {
    if (references == 1) {
      endGap();
    }
    references--;
  }

  /** The thing has come, or the stream is over. A gap is one fault, however long. */
  public void endGap() {
    countOpenGap();
    restart();
  }

  public void countOpenGap() {
    long gap = time.elapsed() - last;
    if (gap > limit && references > 0) {
      countGap(gap);
    }
  }

  /** Counts the current gap once, at the greatest length that it is given. */
  public void countGap(long gap) {
    if (counted == null) {
      counted = findings.add(cause, pid, gap);
    } else {
      counted.reach(gap);
    }
  }

  /** Ends a gap that is judged elsewhere. */
  public void restart() {
    last = time.elapsed();
    counted = null;
  }
}
