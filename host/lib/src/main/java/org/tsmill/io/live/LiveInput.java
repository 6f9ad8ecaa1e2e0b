package org.tsmill.io.live;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveEvent.Data;
import org.tsmill.io.live.LiveEvent.End;
import org.tsmill.io.live.LiveEvent.Silence;
import org.tsmill.io.support.BulkInput;

/**
 * A {@link LiveReader}'s events as a stream that can be waited for with a deadline. A loss is
 * thrown in its place among the bytes, and the stream can be read on after it.
 */
public final class LiveInput extends BulkInput {
  private static final LiveEvent NOTHING = new Silence(0);

  /** The thread is there only to wait, and more bytes in flight would burden the collector. */
  private static final long READ_AHEAD = 256 << 10;

  private final LiveReader reader;
  private final boolean file;

  /** The source's own stream, until the reader takes it over. */
  private @Nullable InputStream direct;

  private LiveEvent next = NOTHING;

  /** The events of a reader that has been started. */
  LiveInput(LiveReader reader) {
    this(reader, null, false);
  }

  private LiveInput(LiveReader reader, @Nullable InputStream direct, boolean file) {
    this.reader = reader;
    this.direct = direct;
    this.file = file;
  }

  /** It takes no thread and no copy until {@link #await} has to wait, and so never for a file. */
  public static LiveInput open(Source source, LiveClock clock) throws IOException {
    LiveReader reader = new LiveReader(source, clock).capacity(READ_AHEAD);
    return new LiveInput(reader, source.open(), source.file().isPresent());
  }

  /** Returns true once a read would not block, and false if it is silent until the deadline. */
  public boolean await(long deadline) throws IOException {
    if (direct != null) {
      if (file || direct.available() > 0) {
        return true;
      }
      reader.start(direct);
      direct = null;
    }
    if (next instanceof Silence) {
      next = reader.next(deadline);
    }
    return !(next instanceof Silence);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (direct != null) {
      return direct.read(bytes, offset, length);
    }
    await(LiveClock.FOREVER);
    IOException failure = next.cause();
    if (failure != null) {
      next = NOTHING;
      throw failure;
    } else if (next instanceof End) {
      return -1;
    }
    int done = 0;
    while (done < length && next instanceof Data data) {
      ByteBuffer rest = data.bytes();
      int count = Math.min(length - done, rest.remaining());
      rest.get(bytes, offset + done, count);
      done += count;
      next = rest.hasRemaining() ? next : reader.poll();
    }
    return done;
  }

  @Override
  public int available() throws IOException {
    if (direct != null) {
      return direct.available();
    }
    next = next instanceof Silence ? reader.poll() : next;
    return next instanceof Data data ? data.bytes().remaining() : 0;
  }

  @Override
  public void close() throws IOException {
    if (direct != null) {
      direct.close();
    }
    reader.close();
  }
}
