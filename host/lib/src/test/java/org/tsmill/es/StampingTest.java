package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;
import org.tsmill.es.raw.ElementaryStream;

class StampingTest {
  private static final long HOURS_27 = 27 * 3600 * 90_000L;

  private final H264Builder stream = new H264Builder();

  @Test
  void audioAt44100DoesNotDriftIn27Hours() throws IOException {
    byte[] frames = AudioFrames.times(500, AudioFrames.adts(4, 2, 1, new byte[1]));

    assertNoDrift(Reading.endless(frames, frames), 1024 * 90_000L, 44_100);
  }

  @Test
  void filmRateVideoDoesNotDriftIn27Hours() throws IOException {
    byte[] start = new MpegVideoBuilder().sequence(1, 0x48, true, false).pictures("I").bytes();
    byte[] body = new MpegVideoBuilder().pictures("P" + " P".repeat(99)).bytes();

    assertNoDrift(Reading.endless(start, body), 1001 * 90_000L, 24_000);
  }

  private static void assertNoDrift(InputStream in, long ticks, long perUnits) throws IOException {
    ElementaryStream stream = ElementaryStream.open(in, "in", null, warning -> {});
    long wrong = 0;
    for (long n = 0, expected = 0; expected < HOURS_27; n++) {
      expected = (2 * n * ticks + perUnits) / (2 * perUnits);
      wrong += stream.next().pts() == expected ? 0 : 1;
    }
    assertThat(wrong).isZero();
  }

  @Test
  void aNewSampleRateGoesOnFromTheExactTime() throws IOException {
    byte[] at44100 = AudioFrames.times(3, AudioFrames.adts(4, 2, 1, new byte[9]));
    byte[] bytes = AudioFrames.times(49, at44100, AudioFrames.times(3, AudioFrames.adts()));

    // 147 frames at 44.1 kHz last 307200 ticks.
    assertThat(Reading.of(bytes).pts()).endsWith(307_200L + 146 * 1920);
  }

  @Test
  void aNewFrameRateTakesOverAtItsPicture() throws IOException {
    stream.parameterSets().pictures("D0 P4 b2");
    stream.with(b -> b.timeScale = 100).parameterSets().pictures("D0 P4 b2");

    assertThat(Reading.of(stream.bytes()).ptsIn(1800)).containsExactly(0, 4, 2, 6, 8, 7);
  }

  /**
   * Each part has its own declared depth, which may be missing or too low, and its own true one.
   */
  @Property(tries = 200, seed = "1")
  void ptsStayEvenAndDtsLegalHoweverTheDepthChanges(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    H264Builder joined = new H264Builder();
    List<Long> expected = new ArrayList<>();
    for (int part = 0; part < 4; part++) {
      joined.depth = random.nextInt(5) - 1;
      joined.parameterSets().pictures("D0");
      int first = expected.size();
      expected.add(3600L * first);
      for (int groups = random.nextInt(25); groups > 0; groups--) {
        int shown = expected.size() - first;
        List<Integer> group =
            new ArrayList<>(
                IntStream.range(shown, shown + 1 + random.nextInt(1 + part)).boxed().toList());
        Collections.shuffle(group, random);
        for (int position : group) {
          joined.pictures("P" + 2 * position);
          expected.add(3600L * (first + position));
        }
      }
    }

    assertThat(Reading.of(joined.bytes()).pts()).isEqualTo(expected);
  }

  @Test
  void dtsRegainTheirStepAfterTheDepthGrows() throws IOException {
    stream.with(b -> b.depth = 0).parameterSets().pictures("D0 P2 P4");
    stream.with(b -> b.depth = 2).parameterSets().pictures("D0 P8 B4 b2 b6 P16 B12 b10 b14");

    assertThat(Reading.of(stream.bytes()).units())
        .extracting(AccessUnit::dts)
        .startsWith(0L, 3600L, 7200L)
        .endsWith(14_400L, 18_000L, 21_600L, 25_200L, 28_800L, 32_400L);
  }

  @Test
  void aPictureThatIsNeverDueDoesNotHoldUpTheStream() throws IOException {
    byte[] start = stream.parameterSets().pictures("D0 P30").bytes();
    InputStream in = Reading.endless(start, new H264Builder().pictures("b2").bytes());
    ElementaryStream endless = ElementaryStream.open(in, "in", null, warning -> {});
    endless.next();

    assertThat(endless.next().pts()).isBetween(3600L, 128 * 3600L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | 0 | no frame rate",
        "1 | 90000 | an implausible frame rate, 45000",
        "90000 | 2 | an implausible frame rate, 1/90000"
      })
  void withNoUsableRateItTakes25AndWarnsOnce(long unitsInTick, long timeScale, String cause)
      throws IOException {
    stream.unitsInTick = unitsInTick;
    stream.timeScale = timeScale;
    Reading reading = Reading.of(stream.parameterSets().pictures("D0 P2 P4").bytes());

    assertThat(reading.ptsIn(3600)).containsExactly(0, 1, 2);
    assertThat(reading.warnings())
        .containsExactly("in: the stream gives " + cause + "; taking 25 (set it with --fps)");
  }

  @Test
  void aForcedRateOverridesTheStreams() throws IOException {
    byte[] bytes = stream.parameterSets().pictures("D0 P2 P4").bytes();

    assertThat(Reading.of(new ByteArrayInputStream(bytes), new FrameRate(30000, 1001)).ptsIn(3003))
        .containsExactly(0, 1, 2);
    assertThatThrownBy(() -> Reading.of(new ByteArrayInputStream(bytes), new FrameRate(90_000, 1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("from 1/60 to 1000");
  }
}
