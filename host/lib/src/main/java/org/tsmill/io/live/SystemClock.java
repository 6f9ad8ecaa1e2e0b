package org.tsmill.io.live;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Real time. A signal wakes only the threads whose conditions hold. */
final class SystemClock implements LiveClock {
  private static final long LONGEST_NAP = 1_000_000_000;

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

  /** An interrupt ends the wait only if the condition looks for it. */
  @Override
  public boolean await(BooleanSupplier condition, long deadline) {
    if (condition.getAsBoolean()) {
      return true;
    }
    Thread thread = Thread.currentThread();
    boolean interrupted = false;
    waiting.put(thread, condition);
    try {
      while (true) {
        boolean seenByCondition = thread.isInterrupted();
        if (condition.getAsBoolean()) {
          return true;
        }
        long left = deadline - now();
        if (left <= 0) {
          return false;
        }
        interrupted |= seenByCondition && Thread.interrupted(); // Or parking would spin.
        LockSupport.parkNanos(Math.min(left, LONGEST_NAP));
      }
    } finally {
      waiting.remove(thread);
      if (interrupted) {
        thread.interrupt();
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
