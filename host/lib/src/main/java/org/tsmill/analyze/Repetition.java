package org.tsmill.analyze;

/** Watches something that must come at intervals for as long as a table refers to it. */
final class Repetition {
  private final Findings findings;
  private final StreamTime time;
  private final Cause cause;
  private final int pid;
  private final long limit;
  private int references;
  private long last;

  Repetition(Findings findings, StreamTime time, Cause cause, int pid, long limit) {
    this.findings = findings;
    this.time = time;
    this.cause = cause;
    this.pid = pid;
    this.limit = limit;
  }

  void expect() {
    if (references++ == 0) {
      restart();
    }
  }

  void release() {
    if (references == 1) {
      endGap();
    }
    references--;
  }

  /** The thing has come, or the stream is over. A gap is one fault, however long. */
  void endGap() {
    if (time.elapsed() - last > limit && references > 0) {
      findings.add(cause, pid, time.elapsed() - last);
    }
    restart();
  }

  /** Ends a gap that is judged elsewhere. */
  void restart() {
    last = time.elapsed();
  }
}
