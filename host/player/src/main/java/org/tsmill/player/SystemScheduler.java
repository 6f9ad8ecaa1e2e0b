package org.tsmill.player;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Real time. A signal wakes only the threads whose conditions hold. */
final class SystemScheduler implements Scheduler {
  private final long epoch = System.nanoTime();
  private final Map<Thread, BooleanSupplier> waiting = new ConcurrentHashMap<>();

  @Override
  public long now() {
    return System.nanoTime() - epoch;
  }

  @Override
  public void start(String name, Runnable work) {
    Thread thread = new Thread(work, "tsmill-" + name);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public boolean await(BooleanSupplier condition, long deadline) {
    boolean interrupted = false;
    waiting.put(Thread.currentThread(), condition);
    try {
      while (!condition.getAsBoolean()) {
        long left = deadline - now();
        if (left <= 0) {
          return false;
        }
        LockSupport.parkNanos(Math.min(left, Time.SECOND));
        interrupted |= Thread.interrupted(); // Or parking would spin.
      }
      return true;
    } finally {
      waiting.remove(Thread.currentThread());
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void signal() {
    waiting.forEach(
        (thread, condition) -> {
          if (condition.getAsBoolean()) {
            LockSupport.unpark(thread);
          }
        });
  }
}
