package org.tsmill.io.live;

import java.util.function.BooleanSupplier;

/**
 * Real time in nanoseconds, and the threads that wait on it. Code that neither sleeps nor starts a
 * thread in any other way can run in simulated time.
 */
public interface LiveClock {
  long FOREVER = Long.MAX_VALUE;

  /** The machine's clock, counted from now. */
  static LiveClock system() {
    return new SystemClock();
  }

  long now();

  /** The thread does not keep the process alive. */
  void start(String name, Runnable work);

  /** Returns whether the condition came to hold before the deadline. Any thread may test it. */
  boolean await(BooleanSupplier condition, long deadline);

  /** Says that a condition may have come to hold. */
  void signal();
}
