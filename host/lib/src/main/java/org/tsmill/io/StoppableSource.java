package org.tsmill.io;

import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.net.Download;
import org.tsmill.io.support.BulkInput;

/** A source that a {@link Stopper} watches. It is read on the job's thread, with no copy. */
final class StoppableSource extends WrappedSource {
  private final Runnable onData;
  private final Consumer<IOException> warnings;
  private final @Nullable InputStream listening;
  private volatile boolean stopped;
  private volatile boolean timedOut;

  StoppableSource(Source source, Runnable onData, Consumer<IOException> warnings)
      throws IOException {
    super(source);
    this.onData = onData;
    this.warnings = warnings;
    listening = source.isLive() ? source.open() : null;
  }

  @Override
  public InputStream open() throws IOException {
    return new Stream(listening != null ? listening : source.open());
  }

  /** From any thread. What a live source has received is still read. */
  void stop() {
    stopped = true;
    if (listening != null) {
      try {
        listening.close();
      } catch (IOException e) {
        warnings.accept(e);
      }
    }
  }

  boolean hasTimedOut() {
    return timedOut;
  }

  private final class Stream extends BulkInput {
    private final InputStream in;
    private boolean begun;

    Stream(InputStream stream) {
      in = stream;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count;
      try {
        count = timedOut || (stopped && !isLive()) ? -1 : in.read(bytes, offset, length);
      } catch (SocketTimeoutException e) {
        if (!begun || Download.isFile(source)) {
          throw e;
        }
        warnings.accept(e);
        timedOut = true;
        return -1;
      }
      if (count > 0 && !begun) {
        begun = true;
        onData.run();
      } else if (count < 0 && stopped && !begun) {
        throw new IOException(name() + ": stopped before anything had come from it");
      }
      return count;
    }

    @Override
    public long skip(long count) throws IOException {
      return file().isPresent() ? in.skip(count) : super.skip(count);
    }

    @Override
    public int available() throws IOException {
      return in.available();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
