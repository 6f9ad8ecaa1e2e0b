package org.tsmill.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.analyze.Analyses.analyze;
import static org.tsmill.analyze.Analyses.analyzer;
import static org.tsmill.analyze.Analyses.json;
import static org.tsmill.analyze.Analyses.raised;
import static org.tsmill.analyze.Analyses.source;
import static org.tsmill.analyze.Analyses.unchecked;
import static org.tsmill.analyze.Indicator.BUFFER_ERROR;
import static org.tsmill.analyze.Indicator.CAT_ERROR;
import static org.tsmill.analyze.Indicator.CONTINUITY_COUNT_ERROR;
import static org.tsmill.analyze.Indicator.CRC_ERROR;
import static org.tsmill.analyze.Indicator.DATA_DELAY_ERROR;
import static org.tsmill.analyze.Indicator.EMPTY_BUFFER_ERROR;
import static org.tsmill.analyze.Indicator.PAT_ERROR;
import static org.tsmill.analyze.Indicator.PCR_REPETITION_ERROR;
import static org.tsmill.analyze.Indicator.PID_ERROR;
import static org.tsmill.analyze.Indicator.PMT_ERROR;
import static org.tsmill.analyze.Indicator.PTS_ERROR;
import static org.tsmill.analyze.Indicator.SYNC_BYTE_ERROR;
import static org.tsmill.analyze.Indicator.TRANSPORT_ERROR;
import static org.tsmill.analyze.Indicator.TS_SYNC_LOSS;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.CLOCK;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.hex;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

/** Each test plants faults in a clean stream, and expects just those. */
class IndicatorsTest {
  private final Broadcast broadcast = Broadcast.constantRate(8);

  @Test
  void cleanStreamPassesEveryCheck() throws IOException {
    Report report = analyze(broadcast);

    assertThat(report.faults()).isEmpty();
    assertThat(report.verdicts())
        .hasSize(16)
        .allSatisfy(verdict -> assertThat(verdict.count()).hasValue(0))
        .allSatisfy(verdict -> assertThat(verdict.remark()).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cutStartAndEndAreNoFaults(boolean padded) throws IOException {
    broadcast.padded = padded;
    broadcast.audio.items.forEach(frame -> frame.spacing = 5000);
    byte[] bytes = broadcast.build().bytes();
    Random random = new Random(1);
    for (int i = 0; i < 20; i++) {
      int from = random.nextInt(bytes.length / 2);
      int to = from + 1000 + random.nextInt(bytes.length / 2 - 1000);
      assertThat(analyze(Arrays.copyOfRange(bytes, from, to)).faults()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"4, 0", "0, 16"})
  void bytesAroundThePacketsTakeNoTime(int before, int after) throws IOException {
    Report report = analyze(broadcast.build().bytes(new byte[before], new byte[after]));

    assertThat(report.faults()).isEmpty();
    assertThat(json(report))
        .contains("\"packet_size\": " + (188 + before + after), "\"bit_rate\": 3000001,");
    assertThat(report.notes()).isEmpty();
  }

  @Test
  void badSyncByteIsOneSyncByteError() throws IOException {
    TsBuilder ts = broadcast.build();
    List.of(VIDEO, AUDIO, CLOCK, 0, 0x1FFF)
        .forEach(pid -> ts.corrupt(ts.packetsOf(pid).get(50), 0));

    assertThat(raised(analyze(ts))).containsOnly(entry(SYNC_BYTE_ERROR, 5));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void badSyncBytesInARowLoseSync(int run) throws IOException {
    TsBuilder ts = broadcast.build();
    for (int start : List.of(1430, 7330, 9330)) {
      int first = start;
      while (!ts.packetsOf(0x1FFF)
          .containsAll(List.of(first, first + 1, first + 2, first + 3, first + 4))) {
        first++;
      }
      for (int i = 0; i < run; i++) {
        ts.corrupt(first + i, 0);
      }
    }

    assertThat(raised(analyze(ts)))
        .containsOnly(entry(TS_SYNC_LOSS, 3), entry(SYNC_BYTE_ERROR, 3 * run));
  }

  @Test
  void junkLosesSyncAndNothingElse() throws IOException {
    Report report = analyze(broadcast.build().junkAfter(3000, 77).junkAfter(9000, 1000));

    assertThat(raised(report)).containsOnly(entry(TS_SYNC_LOSS, 2), entry(SYNC_BYTE_ERROR, 4));
    assertThat(report.faults().get(0).size()).isEqualTo(1000);
  }

  @Test
  void eachGapInThePatIsOnePatError() throws IOException {
    broadcast.pats.items.subList(60, 80).clear(); // To the end.
    broadcast.pats.items.subList(40, 43).clear(); // 400 ms is allowed.
    broadcast.pats.items.subList(10, 30).clear();

    assertThat(raised(analyze(broadcast))).containsOnly(entry(PAT_ERROR, 2));
  }

  @Test
  void scrambledPatAndOtherTablesOnItsPidArePatErrors() throws IOException {
    TsBuilder ts = broadcast.build();
    ts.scramble(ts.packetsOf(0).get(5)).scramble(ts.packetsOf(0).get(9));
    byte[] packet = ts.get(ts.packetsOf(0).get(20));
    byte[] other = Payloads.section(0x42, 1, 0, new byte[4]);
    System.arraycopy(other, 0, packet, 5, other.length);

    assertThat(raised(analyze(ts))).containsOnly(entry(PAT_ERROR, 3));
  }

  @Test
  void lossesAndSecondRepeatsAreContinuityErrors() throws IOException {
    TsBuilder ts = broadcast.build();
    List<Integer> video = ts.packetsOf(VIDEO);
    ts.repeat(video.get(3000));
    ts.repeat(video.get(2500)).repeat(video.get(2500));
    ts.lose(video.get(1502)).lose(video.get(1501)).lose(video.get(1500));
    ts.lose(ts.packetsOf(AUDIO).get(300)).lose(ts.packetsOf(0).get(10));
    Report report = analyze(ts);

    assertThat(raised(report)).containsOnly(entry(CONTINUITY_COUNT_ERROR, 4));
    assertThat(unchecked(report)).isEmpty();
    assertThat(report.faults()).extracting(Fault::size).containsExactly(1L, 3L, 1L, 1L);
  }

  @Test
  void gapsAndScramblingArePmtErrors() throws IOException {
    broadcast.program.pmts.items.subList(50, 56).clear();
    broadcast.program.pmts.items.subList(10, 30).clear();
    TsBuilder ts = broadcast.build();

    assertThat(raised(analyze(ts.scramble(ts.packetsOf(PMT).get(3)))))
        .containsOnly(entry(PMT_ERROR, 3));
  }

  @Test
  void streamThatStopsOrNeverComesIsOnePidError() throws IOException {
    broadcast.audio.items.clear();
    broadcast.video.items.subList(50, 200).clear();

    assertThat(raised(analyze(broadcast))).containsOnly(entry(PID_ERROR, 2));
    Report patient =
        analyzer().pidInterval(Duration.ofSeconds(7)).analyze(source(broadcast.build().bytes()));
    assertThat(raised(patient)).containsOnly(entry(PID_ERROR, 1));
  }

  @Test
  void subtitlesAndAudioDescriptionMayPause() throws IOException {
    broadcast.audio.items.clear();
    for (byte[] entry :
        List.of(
            Payloads.stream(6, AUDIO, descriptor(0x59, hex("656E67 10 0001 0001"))),
            Payloads.stream(3, AUDIO, descriptor(0x0A, hex("656E67 03"))))) {
      broadcast.audio.entry = entry;
      assertThat(analyze(broadcast).faults()).isEmpty();
    }
  }

  @Test
  void markedPacketsAreTransportErrors() throws IOException {
    TsBuilder ts = broadcast.build();
    List.of(VIDEO, AUDIO, CLOCK, PMT, 0, 0x1FFF)
        .forEach(pid -> ts.error(ts.packetsOf(pid).get(40)));

    assertThat(raised(analyze(ts))).containsOnly(entry(TRANSPORT_ERROR, 6));
  }

  @Test
  void damagedTablesAreCrcErrors() throws IOException {
    TsBuilder ts = broadcast.build();
    ts.corrupt(ts.packetsOf(0).get(7), 9).corrupt(ts.packetsOf(PMT).get(30), 15);
    byte[] tot = Payloads.shortSection(0x73, new byte[7], true);
    tot[4] = 1;
    ts.replaceNull(100, 0x14, tot);
    ts.replaceNull(200, 0x14, Payloads.shortSection(0x70, new byte[5], false));

    assertThat(raised(analyze(ts))).containsOnly(entry(CRC_ERROR, 3));
  }

  @Test
  void pcrIntervalIsASetting() throws IOException {
    List.of(200, 100, 50).forEach(i -> broadcast.pcrs.items.remove((int) i));
    byte[] bytes = broadcast.build().bytes();

    assertThat(analyze(bytes).faults()).isEmpty();
    assertThat(raised(analyzer().pcrInterval(Duration.ofMillis(40)).analyze(source(bytes))))
        .containsOnly(entry(PCR_REPETITION_ERROR, 3));
    assertThatThrownBy(() -> analyzer().pcrInterval(Duration.ZERO))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void ptsGapsAreCountedOnceEach() throws IOException {
    broadcast.video.items.subList(20, 37).forEach(picture -> picture.stamped = false);
    broadcast.video.items.subList(60, 76).forEach(picture -> picture.stamped = false); // 680 ms.
    broadcast.audio.items.subList(100, 200).forEach(frame -> frame.stamped = false);
    broadcast.audio.items.subList(280, 334).forEach(frame -> frame.stamped = false); // To the end.

    assertThat(raised(analyze(broadcast))).containsOnly(entry(PTS_ERROR, 3));
  }

  @Test
  void aDropoutIsAGapInTheStampsToo() throws IOException {
    TsBuilder ts = broadcast.build();
    byte[] nothing = new TsBuilder().nulls(1).get(0);
    ts.packetsOf(AUDIO)
        .subList(100, 301)
        .forEach(i -> System.arraycopy(nothing, 0, ts.get(i), 0, 188));

    assertThat(raised(analyze(ts)))
        .containsOnly(entry(CONTINUITY_COUNT_ERROR, 1), entry(PTS_ERROR, 1));
  }

  @Test
  void aStuckCounterDoesNotHideTheTable() throws IOException {
    TsBuilder ts = broadcast.build();
    ts.packetsOf(PMT).forEach(i -> ts.get(i)[3] &= (byte) 0xF0);

    assertThat(raised(analyze(ts))).containsOnlyKeys(CONTINUITY_COUNT_ERROR);
  }

  @Test
  void aShortCaptureWithNoTimeMayHaveMissedItsCat() throws IOException {
    Report report = analyze(new TsBuilder().payload(VIDEO, new byte[2000]).scramble(3));

    assertThat(unchecked(report)).contains(CAT_ERROR);
    assertThat(report.text()).containsPattern("No faults, but \\d+ of 16 indicators not checked");
  }

  @Test
  void scramblingNeedsACat() throws IOException {
    TsBuilder ts = broadcast.build();
    ts.packetsOf(VIDEO).forEach(ts::scramble);
    ts.packetsOf(AUDIO).subList(200, 700).forEach(ts::scramble);
    Report without = analyze(ts);
    ts.replaceNull(5000, 1, Payloads.section(1, 0xFFFF, 0, new byte[0]));

    assertThat(raised(without)).containsOnly(entry(CAT_ERROR, 2));
    assertThat(without.verdict(BUFFER_ERROR).remark()).contains("scrambled (0x0100, 0x0101)");
    assertThat(analyze(ts).faults()).isEmpty();
  }

  @Test
  void otherTablesOnTheCatPidAreCatErrors() throws IOException {
    TsBuilder ts = broadcast.build();
    for (int at : List.of(500, 1500, 2500)) {
      ts.replaceNull(at, 1, Payloads.section(3, 0, 0, new byte[0]));
    }

    assertThat(raised(analyze(ts))).containsOnly(entry(CAT_ERROR, 3));
  }

  @Test
  void faultsFoldIntoOneLineWithTheirPlaces() throws IOException {
    TsBuilder ts = broadcast.build();
    List<Integer> video = ts.packetsOf(VIDEO);
    ts.error(video.get(1000)).error(video.get(2000)).error(video.get(3000));

    assertThat(analyze(ts).faults())
        .singleElement()
        .satisfies(
            fault -> {
              assertThat(fault.pid()).hasValue(VIDEO);
              assertThat(fault.count()).isEqualTo(3);
              assertThat(fault.first().packet()).isEqualTo((long) video.get(1000));
              assertThat(fault.last().packet()).isEqualTo((long) video.get(3000));
              assertThat(fault.first().time().orElseThrow().toNanos())
                  .isCloseTo(video.get(1000) * 1_504_000_000_000L / broadcast.rate, within(100L));
            });
  }

  @Test
  void withoutPcrsTimedChecksAreNotMade() throws IOException {
    broadcast.pcrs.items.clear();
    Report report = analyze(broadcast);

    assertThat(report.faults()).isEmpty();
    assertThat(unchecked(report)).hasSize(10).doesNotContain(CRC_ERROR, CAT_ERROR);
    assertThat(report.verdict(BUFFER_ERROR).remark()).contains("no PCRs");
    assertThat(json(report)).contains("\"pcr_repetition_error\": null", "\"duration_ns\": null");
  }

  @Test
  void withoutAPmtStreamsAreNotChecked() throws IOException {
    broadcast.program.pmts.items.clear();
    Report report = analyze(broadcast);

    assertThat(raised(report)).containsOnly(entry(PMT_ERROR, 1));
    assertThat(unchecked(report))
        .containsOnly(PID_ERROR, PTS_ERROR, BUFFER_ERROR, EMPTY_BUFFER_ERROR, DATA_DELAY_ERROR);
  }
}
