package org.tsmill.analyze;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.tsmill.io.support.BulkInput;

/**
 * An input whose reader does a chore on time, even while the input is silent. It is the read that
 * moves to another thread, so the chore can use the device and needs no locks.
 */
final class PunctualInput extends BulkInput {
  /** Does what is due, and returns the nanoseconds until more is. */
  interface Chore {
    long doWhatIsDue() throws IOException;
  }

  private final InputStream input;
  private final Chore chore;
  private final ExecutorService waiter =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread daemon = new Thread(work, "tsmill-reader");
            daemon.setDaemon(true);
            return daemon;
          });

  PunctualInput(InputStream input, Chore chore) {
    this.input = input;
    this.chore = chore;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    long idle = chore.doWhatIsDue();
    if (input.available() > 0) {
      return input.read(bytes, offset, length);
    }
    Future<Integer> count = waiter.submit(() -> input.read(bytes, offset, length));
    while (true) {
      try {
        return count.get(idle, TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        idle = chore.doWhatIsDue();
      } catch (ExecutionException e) {
        throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while reading");
      }
    }
  }

  /** Leaves the input open. */
  @Override
  public void close() {
    waiter.shutdownNow();
  }
}
