package org.tsmill.player;

import java.time.Duration;
import java.util.List;

/**
 * The borders between the five kinds of {@link Timing}, as distances from the master clock.
 *
 * @param punctual the distance to either side within which a frame is punctual
 */
public record Thresholds(Duration extremelyEarly, Duration punctual, Duration extremelyLate) {
  private static final Duration LONGEST = Duration.ofHours(1);

  public static final Thresholds DEFAULT =
      new Thresholds(Duration.ofMinutes(5), Duration.ofMillis(5), Duration.ofMillis(100));

  public Thresholds {
    for (Duration outer : List.of(extremelyEarly, extremelyLate)) {
      if (punctual.isNegative() || outer.compareTo(punctual) < 0 || outer.compareTo(LONGEST) > 0) {
        throw new IllegalArgumentException(
            "thresholds must be from 0 to 1 h, and the punctual one the least of them");
      }
    }
  }
}
