package org.tsmill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class FrameRateTest {
  @Test
  void isKeptInLowestTerms() {
    assertThat(new FrameRate(60_000, 2002)).hasToString("30000/1001");
    assertThat(new FrameRate(50, 2)).isEqualTo(new FrameRate(25, 1)).hasToString("25");
  }

  @Test
  void mustBeAboveZero() {
    assertThatIllegalArgumentException().isThrownBy(() -> new FrameRate(0, 1));
  }
}
