package org.tsmill.remux.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveClock;
import org.tsmill.io.live.LiveEvent;
import org.tsmill.io.live.LiveReader;

/** An input's bytes, in the pieces in which they come. */
public interface ChunkFeed extends Closeable {
  /**
   * Bytes that are good until the next call.
   *
   * @param arrival by the {@link WallClock}, for a feed that goes by it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Chunk(byte[] bytes, int length, long arrival) {}

  /** Null at the end. */
  @Nullable Chunk next() throws IOException;

  /** Passes the next bytes straight to the demux. Returns false at the end. */
  default boolean passTo(SharedDemux demux) throws IOException {
    Chunk chunk = next();
    if (chunk != null) {
      demux.push(chunk.bytes(), 0, chunk.length());
    }
    return chunk != null;
  }

  /** Whether {@link #next} would have to wait. */
  boolean isIdle() throws IOException;

  /** Notes when a live source's bytes arrive, whatever the job is busy with. */
  static ChunkFeed listenTo(Source source, LiveClock clock) throws IOException {
    // Datagrams gather, since each chunk costs a turn on the demux.
    LiveReader reader =
        new LiveReader(source, clock)
            .capacity(64 << 20)
            .gathering(Duration.ofMillis(5))
            .start(source.open());
    return new ChunkFeed() {
      @Override
      public @Nullable Chunk next() throws IOException {
        LiveEvent event = reader.next(LiveClock.FOREVER);
        if (event instanceof LiveEvent.Data data) {
          byte[] bytes = data.bytes().array();
          return new Chunk(bytes, bytes.length, WallClock.timeOf(data.arrival()));
        } else if (event.cause() != null) {
          throw event.cause();
        }
        return null;
      }

      @Override
      public boolean isIdle() {
        return !reader.isReady();
      }

      @Override
      public void close() throws IOException {
        reader.close();
      }
    };
  }

  /** Reads a source as fast as it is asked to. */
  static ChunkFeed of(Source source) throws IOException {
    InputStream stream = source.open();
    boolean file = source.file().isPresent();
    byte[] buffer = new byte[Receiver.READ_SIZE];
    return new ChunkFeed() {
      @Override
      public @Nullable Chunk next() throws IOException {
        int count = stream.read(buffer, 0, buffer.length);
        return count < 0 ? null : new Chunk(buffer, count, 0);
      }

      @Override
      public boolean passTo(SharedDemux demux) throws IOException {
        return demux.pull(stream);
      }

      @Override
      public boolean isIdle() throws IOException {
        return !file && stream.available() == 0;
      }

      @Override
      public void close() throws IOException {
        stream.close();
      }
    };
  }
}
