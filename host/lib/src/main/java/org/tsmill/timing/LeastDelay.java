package org.tsmill.timing;

/**
 * The least of the delays seen in each span of time. A network or a queue only ever adds to a
 * delay, so the least is the true one.
 */
public final class LeastDelay {
  private final long span;
  private long spanStart;
  private boolean over = true;
  private long least;
  private long leastAt;

  /** The first span starts at time 0. */
  public LeastDelay(long span) {
    this.span = span;
  }

  /** Returns how long the span has lasted if this delay ends it, and otherwise 0. */
  public long add(long now, long delay) {
    if (over || delay < least) {
      least = delay;
      leastAt = now;
    }
    long lasted = now - spanStart;
    over = lasted >= span;
    spanStart = over ? now : spanStart;
    return over ? lasted : 0;
  }

  /** Forgets all, and starts a span. */
  public void restart(long now) {
    spanStart = now;
    over = true;
  }

  /** That of the span that the last delay was in. */
  public long least() {
    return least;
  }

  public long leastAt() {
    return leastAt;
  }
}
