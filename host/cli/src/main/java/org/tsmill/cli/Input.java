package org.tsmill.cli;

import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;
import org.tsmill.io.net.http.HttpSource;
import org.tsmill.io.support.BulkInput;
import org.tsmill.io.support.WrappedSource;

/**
 * A command's source. Being stopped or timing out looks to the job like its end, so that the job
 * finishes in order and keeps what it has. Only a download of a known length fails when it stalls.
 */
final class Input extends WrappedSource {
  private final Source source;
  private final Terminal terminal;
  private final Runnable onData;
  private final @Nullable InputStream listening;
  private volatile boolean stopped;
  private volatile boolean timedOut;

  /** A live source is opened at once, so that nothing is lost while the device starts. */
  Input(Source source, Terminal terminal, Runnable onData) throws IOException {
    super(source);
    this.source = source;
    this.terminal = terminal;
    this.onData = onData;
    listening = source.isLive() ? source.open() : null;
  }

  @Override
  public InputStream open() throws IOException {
    return new Stream(listening != null ? listening : source.open());
  }

  /** From any thread. What a live source has received is still read. */
  void stop() throws IOException {
    stopped = true;
    if (listening != null) {
      listening.close();
    }
  }

  boolean hasTimedOut() {
    return timedOut;
  }

  private boolean mustBeWhole() {
    return source instanceof HttpSource download && download.hasLength();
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
        if (!begun || mustBeWhole()) {
          throw e;
        }
        terminal.warn(String.valueOf(e.getMessage()));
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
