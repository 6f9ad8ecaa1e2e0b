package org.tsmill.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;

class CadenceTest {
  private static final long FRAME = 3600;

  /** Pictures whose headers say 25 fps. */
  private static Cadence video(LongStream stamps) {
    Cadence cadence = new Cadence(true);
    long[] all = stamps.toArray();
    for (int i = 0; i < all.length; i++) {
      cadence.add(Math.floorMod(all[i], 1L << 33), FRAME * 300, 2, i);
    }
    cadence.cut();
    return cadence;
  }

  @Test
  void steadyPicturesHaveNoFindingAlsoAcrossTheWrap() {
    Cadence cadence = video(LongStream.range(-50, 50).map(i -> i * FRAME));

    assertThat(cadence.holes()).isEmpty();
    assertThat(cadence.strays()).isFalse();
    assertThat(cadence.jumps()).isZero();
    assertThat(cadence.frameRate()).contains(new FrameRate(25, 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 100})
  void missingPicturesAreAHoleWithItsPlace(int missing) {
    Cadence cadence = video(LongStream.range(0, 100).map(i -> (i < 40 ? i : i + missing) * FRAME));

    assertThat(cadence.holes()).containsExactly(new Cadence.Hole(40 * FRAME, missing * FRAME, 40));
    assertThat(cadence.strays()).isFalse();
  }

  @Test
  void picturesWithOnlyAPtsAreSorted() {
    Cadence cadence = video(LongStream.range(0, 99).map(i -> (i % 3 == 0 ? i + 2 : i - 1) * FRAME));

    assertThat(cadence.holes()).isEmpty();
    assertThat(cadence.strays()).isFalse();
  }

  @Test
  void oneWildStampIsNoHoleAndNoJump() {
    Cadence cadence = video(LongStream.range(0, 100).map(i -> (i == 40 ? 9999 : i) * FRAME));

    assertThat(cadence.holeCount() + cadence.jumps()).isZero();
  }

  @Test
  void aStepBackIsAJump() {
    assertThat(video(LongStream.range(0, 200).map(i -> i % 100 * FRAME)).jumps()).isOne();
  }

  @Test
  void anotherPaceIsToldFromAVariableOne() {
    Cadence other = video(LongStream.range(0, 100).map(i -> i * 3003));
    Cadence variable = video(LongStream.range(0, 100).map(i -> (i + Math.max(0, i - 50)) * FRAME));

    assertThat(other.strays()).isTrue();
    assertThat(other.isVariable()).isFalse();
    assertThat(other.frameRate()).contains(new FrameRate(30_000, 1001));
    assertThat(variable.strays()).isTrue();
    assertThat(variable.isVariable()).isTrue();
    assertThat(variable.holes()).isEmpty();
  }

  @Test
  void audioFramesWithNoStampCountTowardsTheStep() {
    Cadence cadence = new Cadence(false);
    for (int i = 0; i < 100; i++) {
      cadence.add(i % 5 == 0 ? (i < 50 ? i : i + 2) * 1920L : AccessUnit.NO_TIME, 1920 * 300, 0, i);
    }
    cadence.cut();

    assertThat(cadence.holes()).containsExactly(new Cadence.Hole(50 * 1920, 2 * 1920, 50));
  }
}
