package org.tsmill.io.net;

import java.math.BigDecimal;
import java.net.SocketTimeoutException;
import java.time.Duration;

/** The words for a source that has timed out. */
final class Silence {
  private Silence() {}

  static SocketTimeoutException of(String name, Duration timeout, String advice) {
    String seconds = BigDecimal.valueOf(timeout.toNanos(), 9).stripTrailingZeros().toPlainString();
    return new SocketTimeoutException(
        name + ": timed out: nothing received for " + seconds + " s" + advice);
  }
}
