package org.tsmill.pcie;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.tsmill.pcie.DmaContract.DmaRegister;

/**
 * Sleeps until the card has done something. Both engines share one interrupt, so if two threads
 * wait, one waits on the card and wakes the other.
 */
final class Interrupt {
  /** How long a card may make no progress. */
  static final Duration PATIENCE = Duration.ofSeconds(10);

  /** A card that is lost or reset raises no interrupt, so it is looked at this often. */
  private static final Duration NAP = Duration.ofMillis(100);

  /** What is waited for. It must read a register: the answer brings all earlier writes with it. */
  interface Condition {
    boolean holds() throws IOException;
  }

  private final Card card;
  private final CardRegisters registers;
  private long wakeUps;
  private boolean watched;

  Interrupt(Card card, CardRegisters registers) {
    this.card = card;
    this.registers = registers;
  }

  /** Returns false if the patience runs out. Time in which the process is suspended is left out. */
  boolean await(Condition condition) throws IOException {
    for (long waited = 0; ; ) {
      long seen = wakeUps();
      registers.write(DmaRegister.INTERRUPT, 1);
      if (condition.holds()) {
        return true;
      }
      if (waited >= PATIENCE.toNanos()) {
        return false;
      }
      long start = System.nanoTime();
      waited += nap(seen) ? Math.min(System.nanoTime() - start, NAP.toNanos()) : NAP.toNanos();
    }
  }

  private synchronized long wakeUps() {
    return wakeUps;
  }

  /** Returns false if it is known to have lasted its full time. */
  private boolean nap(long seen) throws IOException {
    if (!becomeWatcher(seen)) {
      return true;
    }
    try {
      return card.awaitInterrupt(NAP);
    } finally {
      wakeOthers();
    }
  }

  /** Returns false once another thread has watched in its place. */
  private synchronized boolean becomeWatcher(long seen) throws InterruptedIOException {
    try {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      while (watched && wakeUps == seen) {
        TimeUnit.NANOSECONDS.timedWait(this, NAP.toNanos());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(card.name() + " was interrupted");
    }
    watched |= wakeUps == seen;
    return wakeUps == seen;
  }

  private synchronized void wakeOthers() {
    watched = false;
    wakeUps++;
    notifyAll();
  }
}
