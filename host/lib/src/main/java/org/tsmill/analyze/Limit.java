package org.tsmill.analyze;

import org.jspecify.annotations.Nullable;

/** A bound on a value that is watched over time. Each stay beyond it is one fault. */
final class Limit {
  private final Findings findings;
  private final Cause cause;
  private final long allowed;
  private Findings.@Nullable Line breach;

  Limit(Findings findings, Cause cause, long allowed) {
    this.findings = findings;
    this.cause = cause;
    this.allowed = allowed;
  }

  void check(long value, int pid) {
    if (value <= allowed) {
      breach = null;
    } else if (breach == null) {
      breach = findings.add(cause, pid, value);
    } else {
      breach.reach(value);
    }
  }
}
