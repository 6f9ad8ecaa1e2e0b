package org.tsmill.remux;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.tsmill.io.Source;
import org.tsmill.schedule.Time;

/** The clock that live inputs are merged by, in {@link Time}'s unit. Tests have their own. */
interface Wall {
  Wall SYSTEM =
      new Wall() {
        private final long start = System.nanoTime();

        @Override
        public long now() {
          return (System.nanoTime() - start) / 1000 * (Time.MILLISECOND / 1000);
        }

        @Override
        public void pause() {
          LockSupport.parkNanos(10_000_000);
        }

        @Override
        public Feed listenTo(Source source) throws IOException {
          return new LiveFeed(source.open(), this);
        }
      };

  long now();

  /** Lets a moment pass. */
  void pause();

  /** A feed whose chunks tell when they arrived. */
  Feed listenTo(Source source) throws IOException;
}
