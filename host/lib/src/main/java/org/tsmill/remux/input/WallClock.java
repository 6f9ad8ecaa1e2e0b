package org.tsmill.remux.input;

import java.io.IOException;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveClock;
import org.tsmill.schedule.Time;

/** The clock that live inputs are merged by, in {@link Time}'s unit. Tests have their own. */
public interface WallClock {
  WallClock SYSTEM =
      new WallClock() {
        private final LiveClock clock = LiveClock.system();

        @Override
        public long now() {
          return timeOf(clock.now());
        }

        @Override
        public void pause() {
          clock.await(() -> false, clock.now() + 10_000_000);
        }

        @Override
        public ChunkFeed listenTo(Source source) throws IOException {
          return ChunkFeed.listenTo(source, clock);
        }
      };

  static long timeOf(long nanos) {
    return nanos / 1000 * (Time.MILLISECOND / 1000);
  }

  long now();

  /** Lets a moment pass. */
  void pause();

  /** A feed whose chunks tell when they arrived. */
  ChunkFeed listenTo(Source source) throws IOException;
}
