package org.tsmill.player;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.Nanos;

/**
 * Runs one thread at a time, and moves time on when all of them wait. Work takes no time, but for a
 * toll.
 */
final class SimulatedScheduler implements LiveClock {
  private record Waiter(Semaphore turn, BooleanSupplier condition, long deadline) {}

  /** By a thread's name, how long it works before each wait. */
  final Map<String, Long> tolls = new HashMap<>();

  private final List<Waiter> waiters = new ArrayList<>();
  private final long limit;
  private volatile long now;

  /** The thread that makes it runs first. Past the limit, waiting fails. */
  SimulatedScheduler(long limit) {
    this.limit = limit;
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public void start(String name, Runnable work) {
    Waiter waiter = new Waiter(new Semaphore(0), () -> true, FOREVER);
    waiters.add(waiter);
    Thread thread =
        new Thread(
            () -> {
              waiter.turn.acquireUninterruptibly();
              try {
                work.run();
              } finally {
                passOn();
              }
            },
            name);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public boolean await(BooleanSupplier condition, long deadline) {
    wait(() -> false, now + tolls.getOrDefault(Thread.currentThread().getName(), 0L));
    return wait(condition, deadline);
  }

  private boolean wait(BooleanSupplier condition, long deadline) {
    if (!condition.getAsBoolean() && now < deadline) {
      Waiter waiter = new Waiter(new Semaphore(0), condition, deadline);
      waiters.add(waiter);
      passOn();
      waiter.turn.acquireUninterruptibly();
    }
    if (now > limit && deadline != FOREVER) {
      throw new AssertionError("still playing after " + Nanos.text(now));
    }
    return condition.getAsBoolean();
  }

  @Override
  public void signal() {}

  private void passOn() {
    int next = -1;
    for (int i = 0; i < waiters.size(); i++) {
      Waiter waiter = waiters.get(i);
      if (waiter.deadline <= now || waiter.condition.getAsBoolean()) {
        waiters.remove(i).turn.release();
        return;
      }
      next = next < 0 || waiter.deadline < waiters.get(next).deadline ? i : next;
    }
    if (next >= 0 && waiters.get(next).deadline != FOREVER) {
      now = waiters.get(next).deadline;
      waiters.remove(next).turn.release();
    }
  }
}
