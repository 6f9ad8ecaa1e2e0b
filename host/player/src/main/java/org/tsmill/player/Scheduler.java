package org.tsmill.player;

import java.util.function.BooleanSupplier;

/**
 * The system clock, and all waiting. Nothing else in the player sleeps, so time can be simulated.
 */
interface Scheduler {
  long FOREVER = Long.MAX_VALUE;

  long now();

  void start(String name, Runnable work);

  /** Returns whether the condition came to hold before the deadline. Any thread may test it. */
  boolean await(BooleanSupplier condition, long deadline);

  /** Says that a condition may have come to hold. */
  void signal();
}
