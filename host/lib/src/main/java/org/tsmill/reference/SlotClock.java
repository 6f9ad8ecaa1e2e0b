package org.tsmill.reference;

import org.tsmill.ts.Clock;

/** The packetizer's 27 MHz clock. A slot lasts whole + numerator / denominator ticks. */
final class SlotClock {
  private long time;
  private long whole;
  private long numerator;
  private long denominator = 1;
  private long remainder;

  /** Slots that have passed since {@code time} was brought up to date. */
  private int pending;

  void setSlot(long whole, long numerator, long denominator) {
    catchUp();
    this.whole = whole;
    this.numerator = numerator;
    this.denominator = denominator;
    remainder = 0;
  }

  void advance(int slots) {
    pending += slots;
    if (pending >= 1 << 30) {
      catchUp();
    }
  }

  long now() {
    catchUp();
    return time;
  }

  private void catchUp() {
    long fraction = remainder + pending * numerator;
    time = Clock.SYSTEM.wrap(time + pending * whole + fraction / denominator);
    remainder = fraction % denominator;
    pending = 0;
  }
}
