package org.tsmill.analyze.clock;

import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.clock.Pcr.Pace;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;

/**
 * The time base that one PID's PCRs carry. It gives each byte its arrival time, which is linear
 * between two PCRs (ISO/IEC 13818-1, 2.4.2.2). The intake adds PCRs; the replay passes them later.
 */
public final class ProgramClock implements StreamTime.Leader {

  /** A constant rate is relied on for this long before the first PCR and after the last. */
  private static final long COAST = 2 * Pcr.MAX_STEP;

  public final PcrChecks checks;

  private final StreamTime time;
  private final Losses losses;
  private @Nullable Pcr newest;

  /** The earliest PCR kept as evidence, and how many of the passed ones that makes. */
  private @Nullable Pcr oldest;

  private int kept;
  private @Nullable Pcr passed;

  /** The line in force goes through this slot's PCR byte at this time and PCR value. */
  private long originSlot;

  private long originTime;
  private long originValue;
  private long byteTime;
  private long byteTimeBefore;
  private long slotTime;
  private long slotFraction;
  private boolean measured;
  private boolean sure;
  private long trustedFrom;
  private long trustedTo;
  private int era;

  public ProgramClock(PcrChecks checks, StreamTime time, Losses losses) {
    this.checks = checks;
    this.time = time;
    this.losses = losses;
  }

  /** Returns whether this is the second PCR, with which the clock gets a rate. */
  public boolean add(Pcr pcr) {
    boolean second = newest != null && newest == oldest && passed == null;
    if (newest == null) {
      oldest = pcr;
    } else {
      newest.next = pcr;
    }
    newest = pcr;
    return second;
  }

  /** Before the first PCR, runs the line back from it. */
  public void start() {
    if (passed == null && oldest != null && oldest.next != null) {
      judge(oldest);
      coastFrom(oldest);
      long reach = oldest.pace == Pace.CONSTANT ? COAST / Math.max(1, slotTime) : 0;
      trustedTo = oldest.slot;
      trustedFrom = losses.anyBetween(trustedTo - reach, trustedTo) ? trustedTo : trustedTo - reach;
      offerRate();
    }
  }

  /** The replay has come to the next PCR. */
  public void pass() {
    Pcr pcr = passed == null ? oldest : passed.next;
    if (pcr == null) {
      throw new IllegalStateException("the replay is ahead of the intake");
    }
    judge(pcr);
    checks.check(passed, pcr);
    if (passed != null) {
      originTime += measured ? pcr.interval : (pcr.slot - originSlot) * slotTime;
      era += measured && pcr.trusted ? 0 : 1;
    }
    keep(pcr);
    byteTimeBefore = byteTime;
    coastFrom(pcr);
    aimAt(pcr, pcr.next);
    offerRate();
  }

  /** Whether the arrival times in this slot are good enough to judge buffers by. */
  public boolean trusts(long slot) {
    return slot >= trustedFrom && slot < trustedTo;
  }

  /** Changes whenever times before and after cannot be compared. */
  public int era() {
    return era;
  }

  @Override
  public boolean isMeasured() {
    return measured;
  }

  @Override
  public boolean isSure() {
    return sure;
  }

  @Override
  public long slotTime() {
    return slotTime;
  }

  @Override
  public long slotFraction() {
    return slotFraction;
  }

  /** When a byte of the packet in this slot arrives; for a PCR's packet, from the PCR's byte on. */
  public long arrival(long slot, int index) {
    long bytes = (slot - originSlot) * Packet.SIZE + index - Packet.PCR_BYTE;
    return originTime + ((bytes * byteTime) >> BITS);
  }

  /** The earliest that a buffer which needs {@code headTime} up to the PCR's byte can begin. */
  public long earliestStart(long slot, long headTime) {
    return slot != originSlot
        ? arrival(slot, 0)
        : originTime - Math.min(headTime, (Packet.PCR_BYTE * byteTimeBefore) >> BITS);
  }

  /** The time that a PTS or DTS names. */
  public long timeOf(long stamp) {
    return originTime + Clock.SYSTEM.difference(stamp * Clock.RATIO, originValue) * FineTime.TICK;
  }

  private void coastFrom(Pcr pcr) {
    originSlot = pcr.slot;
    originValue = pcr.value - pcr.correction;
    measured = false;
    sure = pcr.pace == Pace.CONSTANT;
    setRate(pcr.slotTime, 1);
  }

  private void aimAt(Pcr from, @Nullable Pcr to) {
    trustedFrom = from.slot;
    trustedTo = from.slot;
    if (to == null) {
      long end = from.slot + COAST / Math.max(1, slotTime);
      trustedTo = sure && !losses.anyBetween(from.slot, end) ? end : from.slot;
      return;
    }
    judge(to);
    if (to.interval != Pcr.UNKNOWN) {
      setRate(to.interval, to.slot - from.slot);
      measured = true;
      sure = true;
      trustedTo = to.trusted ? to.slot : from.slot;
    }
  }

  private void setRate(long span, long slots) {
    slotTime = span / slots;
    slotFraction = ((span % slots) << BITS) / slots;
    byteTime = (span << BITS) / (slots * Packet.SIZE);
  }

  private void offerRate() {
    if (slotTime > 0) {
      time.offer(this);
    }
  }

  private void judge(Pcr pcr) {
    if (pcr.pace == null) {
      boolean continues = passed != null && oldest != null && pcr.continues(passed);
      new PcrRun(continues && oldest != null ? oldest : pcr, losses).judge(passed);
    }
  }

  private void keep(Pcr pcr) {
    if (passed == null || oldest == null || !pcr.continues(passed)) {
      oldest = pcr;
      kept = 1;
    } else if (kept == PcrRun.MARGIN) {
      oldest = oldest.next;
    } else {
      kept++;
    }
    passed = pcr;
  }
}
