package org.tsmill.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.analyze.Analyses.analyze;
import static org.tsmill.analyze.Analyses.json;
import static org.tsmill.analyze.Analyses.raised;
import static org.tsmill.analyze.Analyses.unchecked;
import static org.tsmill.analyze.Indicator.CONTINUITY_COUNT_ERROR;
import static org.tsmill.analyze.Indicator.PCR_ACCURACY_ERROR;
import static org.tsmill.analyze.Indicator.PCR_DISCONTINUITY_INDICATOR_ERROR;
import static org.tsmill.analyze.Indicator.PCR_REPETITION_ERROR;
import static org.tsmill.testing.Broadcast.CLOCK;
import static org.tsmill.testing.Broadcast.VIDEO;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.analyze.clock.RateFit;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.Media;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

class ClockTest {
  private static final long MILLISECOND = 27_000;

  private final Broadcast broadcast = Broadcast.constantRate(12);

  @ParameterizedTest
  @ValueSource(longs = {17, -17, 54, 2700, -13_536, 270_000})
  void eachInaccuratePcrIsCountedOnce(long ticks) throws IOException {
    // Among them the first, the last, neighbours, and those where two runs of PCRs meet.
    List<Integer> planted = List.of(0, 30, 60, 61, 135, 136, 143, 200, 263, 399);
    planted.forEach(i -> broadcast.pcrs.items.get(i).offset = ticks);
    if (ticks == -13_536) { // At the ends, a whole packet's time looks like a lost null packet.
      broadcast.pcrs.items.get(0).offset = 100;
      broadcast.pcrs.items.get(399).offset = 100;
    }
    Report report = analyze(broadcast);

    assertThat(raised(report)).containsOnly(entry(PCR_ACCURACY_ERROR, planted.size()));
    assertThat(Math.abs(report.faults().get(0).size()))
        .isCloseTo(Math.abs(ticks) * 1000 / 27, within(50L));
  }

  @Test
  void jitterWithinTheToleranceIsNoFault() throws IOException {
    Random random = new Random(1);
    broadcast.pcrs.items.forEach(pcr -> pcr.offset = random.nextInt(25) - 12L);
    Report report = analyze(broadcast);

    assertThat(report.faults()).isEmpty();
    assertThat(unchecked(report)).isEmpty();
  }

  @Test
  void jitterOnEveryPcrIsNotTakenForAVariableRate() throws IOException {
    Random random = new Random(1);
    broadcast.pcrs.items.forEach(pcr -> pcr.offset = random.nextInt(1081) - 540L);

    assertThat(raised(analyze(broadcast)))
        .containsOnlyKeys(PCR_ACCURACY_ERROR)
        .hasEntrySatisfying(PCR_ACCURACY_ERROR, count -> assertThat(count).isBetween(370, 400));
  }

  @Test
  void jitterOfMoreThanAPacketIsStillJitter() throws IOException {
    long[] slots = new long[100];
    long[] times = new long[slots.length];
    Random random = new Random(1);
    for (int i = 0; i < slots.length; i++) {
      slots[i] = 1000L * i;
      times[i] = 40 * slots[i] * FineTime.MICROSECOND + random.nextLong(120 * FineTime.MICROSECOND);
    }

    assertThat(RateFit.of(slots, times, new boolean[slots.length], true)).isPresent();
    assertThat(RateFit.of(slots, times, new boolean[slots.length], false)).isEmpty();
  }

  @Test
  void pcrsThatStartLateAreOneGap() throws IOException {
    broadcast.pcrs.items.subList(0, 200).clear();

    assertThat(raised(analyze(broadcast))).containsOnly(entry(PCR_REPETITION_ERROR, 1));
  }

  @ParameterizedTest
  @ValueSource(longs = {54, 27_100})
  void smallLastingStepIsOneInaccuracy(long ticks) throws IOException {
    broadcast.jump(5_000_000, ticks);

    assertThat(raised(analyze(broadcast))).containsOnly(entry(PCR_ACCURACY_ERROR, 1));
  }

  @Test
  void lostPacketsNeitherHideNorMakeInaccuracies() throws IOException {
    List.of(50, 170, 290).forEach(i -> broadcast.pcrs.items.get(i).offset = 30);
    TsBuilder ts = broadcast.build();
    for (int at = 9000; at > 0; at -= 1000) {
      ts.lose(ts.packetsOf(0x1FFF).get(at));
    }
    for (int at = 5000; at > 0; at -= 1000) {
      ts.lose(ts.packetsOf(VIDEO).get(at));
    }

    assertThat(raised(analyze(ts)))
        .containsOnly(entry(PCR_ACCURACY_ERROR, 3), entry(CONTINUITY_COUNT_ERROR, 5));
  }

  @Test
  void repeatedPacketThatALossMakesUpForIsNoInaccuracy() throws IOException {
    TsBuilder ts = broadcast.build();
    int repeated = ts.packetsOf(VIDEO).get(2000);
    ts.lose(
        ts.packetsOf(0x1FFF).stream().filter(i -> i > repeated + 100).findFirst().orElseThrow());

    assertThat(analyze(ts.repeat(repeated)).faults()).isEmpty();
  }

  @Test
  void serviceCutFromAMultiplexIsNotCalledInaccurate() throws IOException {
    broadcast.padded = false;
    broadcast.audio.items.forEach(frame -> frame.spacing = 5000);
    Report report = analyze(broadcast);

    assertThat(report.faults()).isEmpty();
    assertThat(unchecked(report)).containsOnly(PCR_ACCURACY_ERROR);
    assertThat(report.verdict(PCR_ACCURACY_ERROR).remark()).isEqualTo("the rate varies");
  }

  @Test
  void changeOfConstantRateIsNoInaccuracy() throws IOException {
    for (int change : List.of(3, 70, 130, 140, 290)) {
      TsBuilder ts = new TsBuilder();
      for (int i = 0; i < 300; i++) {
        ts.pcr(CLOCK, i * 30L * MILLISECOND).nulls(i < change ? 20 : 27);
      }
      assertThat(raised(analyze(ts))).doesNotContainKey(PCR_ACCURACY_ERROR);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void unsignalledJumpsAreOnlyDiscontinuityErrors(boolean padded) throws IOException {
    broadcast.padded = padded;
    broadcast.audio.items.forEach(frame -> frame.spacing = 5000);
    broadcast.jump(3_004_000, 5000 * MILLISECOND);
    broadcast.jump(6_004_000, -200 * MILLISECOND);
    broadcast.jump(9_004_000, 3_600_000 * MILLISECOND);

    assertThat(raised(analyze(broadcast)))
        .containsOnly(entry(PCR_DISCONTINUITY_INDICATOR_ERROR, 3));
  }

  @Test
  void signalledJumpIsNoFaultAndTimeRunsOn() throws IOException {
    broadcast.jump(3_004_000, -777 * MILLISECOND);
    broadcast.pcrs.items.get(100).flags = TsBuilder.DISCONTINUITY;
    Report report = analyze(broadcast);

    assertThat(report.faults()).isEmpty();
    assertThat(json(report)).contains("\"discontinuities\": 1,", "\"bit_rate\": 3000001,");
  }

  @Test
  void clockWrapsUnnoticed() throws IOException {
    broadcast.origin = (300L << 33) - 5000 * MILLISECOND;

    assertThat(analyze(broadcast).faults()).isEmpty();
  }

  /** By the wording of 2.3b, a step over 100 ms is a discontinuity error too. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void missingPcrsBreedNoBufferFaults(boolean padded) throws IOException {
    broadcast.padded = padded;
    broadcast.audio.items.forEach(frame -> frame.spacing = 5000);
    broadcast.pcrs.items.subList(200, 260).clear();
    broadcast.pcrs.items.subList(50, 53).clear();

    assertThat(raised(analyze(broadcast)))
        .containsOnly(entry(PCR_REPETITION_ERROR, 2), entry(PCR_DISCONTINUITY_INDICATOR_ERROR, 2));
  }

  @Test
  void pcrsThatStopAreOneRepetitionError() throws IOException {
    broadcast.pcrs.items.subList(100, 400).clear();

    assertThat(raised(analyze(broadcast))).containsOnly(entry(PCR_REPETITION_ERROR, 1));
  }

  @Test
  void programsKeepTheirOwnTimeBases() throws IOException {
    TsBuilder ts = new TsBuilder();
    for (int i = 0; i < 200; i++) {
      ts.pat(1, 0x20, 2, 0x30);
      for (int pid : List.of(0x20, 0x30)) {
        // 24 ms a round; the second clock is an hour ahead and 30 ppm fast.
        long pcr = pid == 0x20 ? i * 648_000L : 3_600_000 * MILLISECOND + i * 648_019L;
        long lead = pid == 0x20 ? 4500 : i == 70 ? 0 : 5400;
        ts.pmt(pid, pid / 16 - 1, pid + 1, Payloads.stream(3, pid + 1));
        ts.pes(pid + 1, 0, pcr, Payloads.pes(0xC0, pcr / 300 + lead, Media.LAYER_II_FRAME));
      }
    }
    // So many tables overflow Bsys, which is not the point here.
    List<Fault> faults =
        analyze(ts).faults().stream()
            .filter(fault -> !fault.description().contains("sys"))
            .toList();

    assertThat(faults)
        .extracting(Fault::description)
        .containsOnly("B underflows: audio frame late");
    assertThat(faults).singleElement().extracting(f -> f.pid().orElseThrow()).isEqualTo(0x31);
  }
}
