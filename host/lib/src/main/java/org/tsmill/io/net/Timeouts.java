package org.tsmill.io.net;

import java.math.BigDecimal;
import java.net.SocketTimeoutException;
import java.time.Duration;

/** The words for a source that has timed out. */
public final class Timeouts {
  private Timeouts() {}

  public static SocketTimeoutException of(String name, Duration timeout, String advice) {
    String seconds = BigDecimal.valueOf(timeout.toNanos(), 9).stripTrailingZeros().toPlainString();
    return new SocketTimeoutException(
        name + ": timed out: nothing received for " + seconds + " s" + advice);
  }
}
