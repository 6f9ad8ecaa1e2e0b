package org.tsmill.analyze.findings;

import org.jspecify.annotations.Nullable;

/** A bound on a value that is watched over time. Each stay beyond it is one fault. */
public final class Limit {
  private final Findings findings;
  private final Cause cause;
  private final long allowed;
  private Findings.@Nullable Line breach;

  public Limit(Findings findings, Cause cause, long allowed) {
    this.findings = findings;
    this.cause = cause;
    this.allowed = allowed;
  }

  public void check(long value, int pid) {
    check(value, 0, pid);
  }

  /** A stay ends only when the value is {@code clearance} within the bound again. */
  public void check(long value, long clearance, int pid) {
    if (value <= allowed) {
      if (breach != null && value <= allowed - clearance) {
        breach = null;
      }
    } else if (breach == null) {
      breach = findings.add(cause, pid, value);
    } else {
      breach.reach(value);
    }
  }
}
