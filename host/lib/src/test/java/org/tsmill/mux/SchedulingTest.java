package org.tsmill.mux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.tsmill.mux.Muxed.mux;
import static org.tsmill.testing.Media.FPS_25;
import static org.tsmill.testing.Media.KHZ_48;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.io.Source;
import org.tsmill.ts.Pid;

class SchedulingTest {
  private static final Synthetic VIDEO =
      Synthetic.video(FPS_25, 75, index -> index % 12 == 0 ? 170_000 : 9000);
  private static final Synthetic AUDIO = Synthetic.audio(KHZ_48, 140, index -> 700);

  @ParameterizedTest
  @ValueSource(longs = {5_999_999, 19_392_658, 38_014_706})
  void slotsThatAreNoWholeNumberOfTicksKeepExactPcrs(long rate) throws IOException {
    Conformance.check(new Muxed(mux(VIDEO, AUDIO).rate(rate)));
  }

  @Test
  void largePicturesAtTheLowestRateLeaveRoomForEveryPcr() throws IOException {
    Muxed muxed = new Muxed(mux(VIDEO, AUDIO).lowestRate());

    Conformance.check(muxed);
    assertThat(muxed.pid(0x100).data.toByteArray()).isEqualTo(VIDEO.open().readAllBytes());
    assertThat(muxed.pid(0x101).data.toByteArray()).isEqualTo(AUDIO.open().readAllBytes());
    assertThat(muxed.pid(0x100).starts).hasSize(75).filteredOn("randomAccess", true).hasSize(7);
  }

  @Test
  void aRateBelowTheNeedStatesTheLowestThatIsEnough() throws IOException {
    long needed =
        catchThrowableOfType(
                RateTooLowException.class, () -> new Muxed(mux(VIDEO, AUDIO).rate(1000)))
            .neededRate();

    Conformance.check(new Muxed(mux(VIDEO, AUDIO).rate(needed)));
    assertThatThrownBy(() -> new Muxed(mux(VIDEO, AUDIO).rate(needed - 1000)))
        .hasMessageContaining("needs " + needed + " bit/s");
  }

  @Test
  void audioIsNotSentInBurstsAtAHighRate() throws IOException {
    Muxed muxed = new Muxed(mux(AUDIO).rate(80_000_000));

    Conformance.check(muxed);
    // B holds 3584 bytes, which are five of these frames.
    assertThat(muxed.pid(0x100).starts.subList(5, 140))
        .allMatch(start -> start.pts() * 300 - muxed.timeOf(start.packet(), 0x100) < 6 * 576_000);
  }

  @Test
  void videoAtItsLevelsFullRateIsCarried() throws IOException {
    Synthetic full = Synthetic.video(FPS_25, 100, index -> 15_000_000 / 8 / 25);

    assertThat(new Muxed(mux(full).lowestRate()).warnings).isEmpty();
    assertThat(new Muxed(mux(full)).warnings).isEmpty();
  }

  @Test
  void videoThatBreaksItsLevelIsMuxedWithAWarningUnlessStrict() throws IOException {
    Synthetic tooFast = Synthetic.video(FPS_25, 40, index -> 150_000);
    Synthetic tooLarge = Synthetic.video(FPS_25, 40, index -> index == 30 ? 500_000 : 1000);

    for (Synthetic video : List.of(tooFast, tooLarge)) {
      for (Mux mux : List.of(mux(video), mux(video).rate(38_000_000), mux(video).lowestRate())) {
        Muxed muxed = new Muxed(mux);
        assertThat(muxed.warnings).singleElement().asString().contains("level (Main@Main)");
        assertThat(muxed.pid(0x100).data.toByteArray()).isEqualTo(video.open().readAllBytes());
        assertThatThrownBy(() -> new Muxed(mux.strict(true)))
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("level (Main@Main)");
      }
    }
  }

  @Test
  void aStreamThatEndsEarlyKeepsItsPidAlive() throws IOException {
    Synthetic longer = Synthetic.video(FPS_25, 400, index -> 200);

    Conformance.check(new Muxed(mux(longer, AUDIO)));
    Conformance.check(new Muxed(mux(longer, AUDIO).lowestRate()));
  }

  @Test
  void aPipeWhoseReaderDiesIsNotTakenToHaveEnded() {
    Synthetic dying = Synthetic.video(FPS_25, 75, index -> Objects.checkIndex(index, 60) + 1000);

    assertThatThrownBy(() -> new Muxed(mux(dying, AUDIO)))
        .hasMessageContainingAll("video: cannot read", "Index 60 out of bounds");
  }

  @Test
  void variableRateHasNoNullPacketsAndLittleElse() throws IOException {
    Muxed muxed = new Muxed(mux(VIDEO, AUDIO));

    Conformance.check(muxed);
    int content = muxed.pid(0x100).data.size() + muxed.pid(0x101).data.size();
    assertThat(muxed.pid(Pid.NULL).packets).isZero();
    assertThat(muxed.bytes.length).isLessThan(content * 106 / 100);
  }

  @Test
  void thirtyTwoProgramsWith256StreamsEachKeepTheirOwnPcr() throws IOException {
    List<Program> programs = new ArrayList<>();
    for (int i = 0; i < 32; i++) {
      List<Source> sources = new ArrayList<>();
      sources.add(Synthetic.video(FPS_25, 30, index -> index % 12 == 0 ? 20_000 : 2000));
      while (sources.size() < 8) {
        sources.add(Synthetic.audio(KHZ_48, 56, index -> 170));
      }
      programs.add(new Program(sources));
    }
    Muxed muxed = new Muxed(new Mux(programs));

    Conformance.check(muxed);
    assertThat(muxed.report.streams()).hasSize(256);
    assertThat(muxed.services).hasSize(32);
    assertThat(muxed.programs.pmts().values()).map(pmt -> pmt.pcrPid()).doesNotHaveDuplicates();
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyContentWithinItsLevelIsCarriedWithoutFault(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<Program> programs = new ArrayList<>();
    for (int left = Math.max(1, random.nextInt(-2, 5)); left > 0; left--) {
      programs.add(randomProgram(random));
    }
    Muxed lowest = new Muxed(new Mux(programs).lowestRate());
    long rate = lowest.report.rate().orElseThrow();

    Conformance.check(lowest);
    Conformance.check(new Muxed(new Mux(programs).rate(rate * 102 / 100 + random.nextLong(rate))));
    Conformance.check(new Muxed(new Mux(programs.subList(0, 1))));
  }

  private static Program randomProgram(SplittableRandom random) {
    List<Source> sources = new ArrayList<>();
    int tenths = random.nextInt(1, 30);
    if (random.nextInt(5) > 0) {
      int most = 1 << random.nextInt(6, 17);
      int[] sizes = random.ints(tenths * 3L, 1, most).toArray();
      int peak = random.nextInt(most, 200_000);
      sources.add(
          Synthetic.video(
              random.nextInt(1, 6), sizes.length, index -> index % 24 == 0 ? peak : sizes[index]));
    }
    while (sources.isEmpty() || random.nextInt(3) == 0) {
      int[] sizes = random.ints(tenths * 4L + 4, 12, random.nextInt(13, 1536)).toArray();
      sources.add(Synthetic.audio(random.nextInt(3, 9), sizes.length, index -> sizes[index]));
    }
    return new Program(sources);
  }
}
