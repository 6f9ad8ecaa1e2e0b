package org.tsmill.ts;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ClockTest {
  @Test
  void wrappedPtsAndUnwrappedDtsShareOneReference() {
    long dts = (1L << 33) - 3600;
    assertThat(Clock.STAMP.unwrap(3600, dts) - dts).isEqualTo(7200);
    assertThat(Clock.STAMP.difference(1L << 32, (1L << 32) - 1)).isEqualTo(1);
  }

  @Property(tries = 200, seed = "1")
  void unwrapUndoesWrapNearTheReference(
      @ForAll Clock clock,
      @ForAll @LongRange(min = -(1L << 45), max = 1L << 45) long reference,
      @ForAll @LongRange(min = -(1L << 32), max = (1L << 32) - 1) long distance) {
    long time = reference + distance;
    assertThat(clock.unwrap(clock.wrap(time), reference)).isEqualTo(time);
  }
}
