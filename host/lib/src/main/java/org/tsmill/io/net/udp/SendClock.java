package org.tsmill.io.net.udp;

import java.util.concurrent.locks.LockSupport;

/** A clock in nanoseconds that can be waited on. */
interface SendClock {
  SendClock SYSTEM =
      new SendClock() {
        @Override
        public long now() {
          return System.nanoTime();
        }

        @Override
        public void pause(long nanos) {
          LockSupport.parkNanos(nanos);
        }
      };

  long now();

  /** May return early. */
  void pause(long nanos);
}
