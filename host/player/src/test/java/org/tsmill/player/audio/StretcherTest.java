package org.tsmill.player.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.player.base.AudioFrame;
import org.tsmill.player.base.Nanos;

class StretcherTest {
  private static final int BLOCKS = 200;

  /** The left channel of a tone that has been played at a rate. */
  private static int[] play(double hertz, double rate) {
    PcmBuffer tape = new PcmBuffer(0);
    Stretcher stretcher = new Stretcher();
    short[] block = new short[AudioFrame.BLOCK * AudioFrame.CHANNELS];
    int[] heard = new int[BLOCKS * AudioFrame.BLOCK];
    for (int i = 0, laid = 0; i < BLOCKS; i++) {
      long ideal = Math.round(rate * i * AudioFrame.BLOCK);
      for (; laid < ideal + 4 * AudioFrame.BLOCK; laid++) {
        short sample = tone(hertz, laid);
        tape.add(new AudioFrame(new short[] {sample, sample}, AudioFrame.timeOf(laid)), 0);
      }
      assertThat(AudioFrame.timeOf(Math.abs(stretcher.fill(block, tape, ideal) - ideal)))
          .isLessThanOrEqualTo(6 * Nanos.MILLI);
      for (int j = 0; j < AudioFrame.BLOCK; j++) {
        heard[i * AudioFrame.BLOCK + j] = block[2 * j];
      }
    }
    return heard;
  }

  private static short tone(double hertz, int index) {
    return (short) Math.round(10_000 * Math.sin(2 * Math.PI * hertz * index / AudioFrame.RATE));
  }

  @Test
  void aSmallTrimLeavesTheSamplesAsTheyAre() {
    assertThat(play(440, 1.0002))
        .isEqualTo(IntStream.range(0, BLOCKS * AudioFrame.BLOCK).map(i -> tone(440, i)).toArray());
  }

  @ParameterizedTest
  @CsvSource({"110, 0.25", "440, 0.5", "440, 0.98", "110, 1.02", "1234, 1.5", "440, 4"})
  void aToneKeepsItsPitchAndLevelWithNoClick(double hertz, double rate) {
    int[] heard = play(hertz, rate);

    double turn = 2 * Math.cos(2 * Math.PI * hertz / AudioFrame.RATE);
    long rises =
        IntStream.range(1, heard.length).filter(i -> heard[i - 1] < 0 && heard[i] >= 0).count();
    double power =
        IntStream.of(heard).mapToDouble(sample -> (double) sample * sample).average().orElseThrow();
    int click =
        IntStream.range(2, heard.length)
            .map(i -> (int) Math.abs(heard[i] - turn * heard[i - 1] + heard[i - 2]))
            .max()
            .orElseThrow();
    assertThat(rises / 2.0).isCloseTo(hertz, within(hertz * 0.005));
    assertThat(Math.sqrt(2 * power)).isCloseTo(10_000, within(100.0));
    assertThat(click).isLessThan(50);
  }
}
