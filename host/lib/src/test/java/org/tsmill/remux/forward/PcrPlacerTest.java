package org.tsmill.remux.forward;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.schedule.Time;
import org.tsmill.ts.Clock;

/** PCRs and arrivals are given in milliseconds. A star marks a new time base. */
class PcrPlacerTest {
  private final List<String> marks = new ArrayList<>();
  private final PcrPlacer pcrs =
      new PcrPlacer(
          600 * Time.MILLISECOND,
          mark -> marks.add(mark.time() / Time.MILLISECOND + (mark.opens() ? "*" : "")));

  @Test
  void pcrsGiveTheTimeThroughTheWrapWhateverTheArrivals() {
    long wrap = (1L << 33) / 90;
    read(wrap - 40, 5);
    read(wrap, 70);
    read(wrap + 40, 71);

    assertThat(marks).containsExactly("5", "45", "85");
  }

  @Test
  void singleWrongPcrMakesNoMark() {
    read(0, 0);
    read(40, 40);
    read(900_000, 80);
    read(120, 120);

    assertThat(marks).containsExactly("0", "40", "120");
  }

  @Test
  void jumpStartsATimeBaseWhereItArrivedOnceTheNextPcrBearsItOut() {
    read(5000, 0);
    read(5040, 40);
    read(100, 80);
    assertThat(marks).containsExactly("0", "40");

    read(140, 120);
    assertThat(marks).containsExactly("0", "40", "80*", "120");
  }

  @Test
  void signalledJumpIsBelievedAtOnce() {
    read(0, 0);
    pcrs.read(new PcrPlacer.Reading(0, 27_000, true, 40 * Time.MILLISECOND, false));

    assertThat(marks).containsExactly("0", "40*");
  }

  @ParameterizedTest
  @CsvSource({"3040, 3040", "80, 80*"})
  void longStepIsTimeThatPassedOnlyIfTheArrivalsAgree(long arrival, String mark) {
    read(0, 0);
    read(40, 40);
    read(3040, arrival);
    pcrs.settle();

    assertThat(marks).containsExactly("0", "40", mark);
  }

  @Test
  void steeredClockThatFallsTooFarBehindIsSetAnew() {
    pcrs.read(new PcrPlacer.Reading(0, 0, false, 0, true));
    pcrs.read(new PcrPlacer.Reading(0, 40 * 27_000, false, 700 * Time.MILLISECOND, true));

    assertThat(marks).containsExactly("0", "700*");
  }

  private void read(long pcr, long arrival) {
    pcrs.read(
        new PcrPlacer.Reading(
            0, Clock.SYSTEM.wrap(pcr * 27_000), false, arrival * Time.MILLISECOND, false));
  }
}
