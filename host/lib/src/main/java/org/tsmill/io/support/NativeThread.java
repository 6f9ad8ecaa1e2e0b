package org.tsmill.io.support;

import java.io.InterruptedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs native calls that may never return and that nothing can stop, so that a caller can give up.
 */
public final class NativeThread {
  private final ExecutorService thread;

  public NativeThread(String name) {
    thread =
        Executors.newSingleThreadExecutor(
            work -> {
              Thread daemon = new Thread(work, name);
              daemon.setDaemon(true);
              return daemon;
            });
  }

  /** Waits a second at a time, so that time in which the process was suspended does not count. */
  public <T> T call(Callable<T> work, int seconds)
      throws ExecutionException, TimeoutException, InterruptedIOException {
    Future<T> result = thread.submit(work);
    for (int second = 1; ; second++) {
      try {
        return result.get(1, TimeUnit.SECONDS);
      } catch (TimeoutException e) {
        if (second >= seconds) {
          throw e;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted");
      }
    }
  }

  /** Ends the thread with work that runs after all calls, and so never under one of them. */
  public void finish(Runnable last) {
    thread.execute(last);
    thread.shutdown();
  }

  public boolean isFinished() {
    return thread.isShutdown();
  }
}
