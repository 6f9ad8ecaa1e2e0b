package org.tsmill.analyze.clock;

import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.timing.TimeBase;
import org.tsmill.ts.Clock;

/** A PCR in its PID's chain. {@link PcrRun} fills in what the PCRs around it say of it. */
public final class Pcr {
  static final long UNKNOWN = -1;

  /** The largest step that needs no discontinuity_indicator (ISO/IEC 13818-1, 2.7.2). */
  static final long MAX_STEP = 100 * FineTime.MILLISECOND;

  /** A larger step is taken for a new time base, whatever the bytes between say. */
  private static final long LONGEST_GAP = Clock.SYSTEM.millis(60_000);

  final long slot;

  /** As in the stream: 27 MHz ticks, wrapped. */
  final long value;

  /** Whether a discontinuity_indicator announced it. */
  final boolean signalled;

  /** How many null packets came before it. */
  final long nulls;

  @Nullable Pcr next;

  /** Null until it is judged. */
  @Nullable Pace pace;

  /** How long a slot lasts around here: exactly if the pace is constant, else typically. */
  long slotTime;

  /** The time since the PCR before, or {@link #UNKNOWN}. */
  long interval = UNKNOWN;

  /** Whether the bytes since the PCR before can be timed well enough to judge buffers. */
  boolean trusted;

  /** Whether {@link #error} was measured. */
  boolean measured;

  long error;
  boolean inaccurate;

  /** The ticks by which it stands apart from the PCRs on both sides, if it is inaccurate. */
  long correction;

  /** How the rate behaves around a PCR. */
  enum Pace {
    CONSTANT,
    VARIABLE,
    TOO_FEW_PCRS
  }

  public Pcr(long slot, long value, boolean signalled, long nulls) {
    this.slot = slot;
    this.value = value;
    this.signalled = signalled;
    this.nulls = nulls;
  }

  long stepFrom(Pcr earlier) {
    return Clock.SYSTEM.difference(value, earlier.value) * FineTime.TICK;
  }

  /** Whether it may be of the same time base as the PCR before it. */
  boolean continues(Pcr earlier) {
    return !signalled && TimeBase.step(earlier.value, value, LONGEST_GAP) != TimeBase.JUMP;
  }
}
