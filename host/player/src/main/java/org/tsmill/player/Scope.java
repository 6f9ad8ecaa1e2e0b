package org.tsmill.player;

import java.util.function.BooleanSupplier;
import org.tsmill.io.live.LiveClock;

/** Work that can be called off: each wait in it then throws {@link Abandoned}. */
final class Scope {
  /** Unwinds a thread whose work is no longer wanted. */
  static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  private final LiveClock scheduler;
  private volatile boolean abandoned;

  Scope(LiveClock scheduler) {
    this.scheduler = scheduler;
  }

  void await(BooleanSupplier condition) {
    await(condition, LiveClock.FOREVER);
  }

  void await(BooleanSupplier condition, long deadline) {
    scheduler.await(() -> abandoned || condition.getAsBoolean(), deadline);
    check();
  }

  void check() {
    if (abandoned) {
      throw new Abandoned();
    }
  }

  void sleepUntil(long deadline) {
    await(() -> false, deadline);
  }

  boolean isAbandoned() {
    return abandoned;
  }

  void abandon() {
    abandoned = true;
    scheduler.signal();
  }
}
