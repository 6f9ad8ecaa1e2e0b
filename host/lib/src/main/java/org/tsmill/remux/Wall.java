package org.tsmill.remux;

import java.io.IOException;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveClock;
import org.tsmill.schedule.Time;

/** The clock that live inputs are merged by, in {@link Time}'s unit. Tests have their own. */
interface Wall {
  Wall SYSTEM =
      new Wall() {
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
        public Feed listenTo(Source source) throws IOException {
          return Feed.listenTo(source, clock);
        }
      };

  static long timeOf(long nanos) {
    return nanos / 1000 * (Time.MILLISECOND / 1000);
  }

  long now();

  /** Lets a moment pass. */
  void pause();

  /** A feed whose chunks tell when they arrived. */
  Feed listenTo(Source source) throws IOException;
}
