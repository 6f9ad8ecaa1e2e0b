package org.tsmill.player.base;

import java.util.function.BooleanSupplier;
import org.tsmill.io.live.LiveClock;

/** Work that can be called off: each wait in it then throws {@link Abandoned}. */
public final class Scope {
  /** Unwinds a thread whose work is no longer wanted. */
  public static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  private final LiveClock scheduler;
  private volatile boolean abandoned;

  public Scope(LiveClock scheduler) {
    this.scheduler = scheduler;
  }

  public void await(BooleanSupplier condition) {
    await(condition, LiveClock.FOREVER);
  }

  void await(BooleanSupplier condition, long deadline) {
    scheduler.await(() -> abandoned || condition.getAsBoolean(), deadline);
    check();
  }

  public void check() {
    if (abandoned) {
      throw new Abandoned();
    }
  }

  public void sleepUntil(long deadline) {
    await(() -> false, deadline);
  }

  public boolean isAbandoned() {
    return abandoned;
  }

  public void abandon() {
    abandoned = true;
    scheduler.signal();
  }
}
