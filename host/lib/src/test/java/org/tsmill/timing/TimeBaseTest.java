package org.tsmill.timing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimeBaseTest {
  private static final long PERIOD = 300L << 33;

  private final TimeBase timeBase = new TimeBase(1000);

  @Test
  void stepsGoOnThroughTheWrap() {
    assertThat(timeBase.advance(PERIOD - 400, true)).isZero();
    assertThat(timeBase.advance(600, false)).isEqualTo(1000);
  }

  @Test
  void aStepBackALongOneAndAFlaggedOneAreJumps() {
    timeBase.advance(5000, false);
    assertThat(timeBase.advance(4999, false)).isEqualTo(TimeBase.JUMP);
    assertThat(timeBase.advance(6000, false)).isEqualTo(TimeBase.JUMP);
    assertThat(timeBase.advance(6001, true)).isEqualTo(TimeBase.JUMP);
    assertThat(timeBase.advance(6003, false)).isEqualTo(2);
  }

  @Test
  void aStopwatchKeepsToOnePidAndPassesOverJumps() {
    Stopwatch stopwatch = new Stopwatch();
    stopwatch.add(7, 0, 0);
    stopwatch.add(8, 500, 1_000_000);
    stopwatch.add(7, 1000, 270_000);
    stopwatch.add(7, 9000, 900_000_000);
    stopwatch.add(7, 10_000, 900_270_000);

    assertThat(stopwatch.ticks()).isEqualTo(540_000);
    assertThat(stopwatch.rate()).isEqualTo(800_000);
  }
}
