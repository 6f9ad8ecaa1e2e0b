package org.tsmill.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DriftTest {
  private static final long SECOND = 1_000_000_000;

  @Test
  void theRateIsFoundThoughMostReadingsAreStale() {
    Drift drift = new Drift(SECOND / 2, 120 * SECOND, 30 * SECOND);
    Random random = new Random(1);
    long now = 0;
    for (; now < 600 * SECOND; now += SECOND / 100) {
      drift.add(now, 5 * SECOND + now + now / 12_500 - random.nextLong(SECOND / 50));
    }

    assertThat(drift.ppm().orElseThrow()).isCloseTo(80, within(1.0));
    assertThat(drift.readingAt(now))
        .isCloseTo(5 * SECOND + now + now / 12_500, within(SECOND / 1000));
    assertThat(drift.timeOf(drift.readingAt(now))).isCloseTo(now, within(2L));
  }
}
