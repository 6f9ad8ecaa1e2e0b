package org.tsmill.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.analyze.Analyses.analyze;
import static org.tsmill.analyze.Analyses.raised;
import static org.tsmill.analyze.Indicator.BUFFER_ERROR;
import static org.tsmill.analyze.Indicator.CONTINUITY_COUNT_ERROR;
import static org.tsmill.analyze.Indicator.DATA_DELAY_ERROR;
import static org.tsmill.analyze.Indicator.EMPTY_BUFFER_ERROR;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.analyze.buffers.Gauge;
import org.tsmill.analyze.buffers.StreamDecoder;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.Broadcast.Item;
import org.tsmill.testing.Media;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

class BuffersTest {
  private final Broadcast broadcast = Broadcast.constantRate(8);

  @Test
  void eachBurstOverflowsTbOnce() throws IOException {
    broadcast.rate = 20_000_000;
    List.of(50, 150, 250).forEach(i -> broadcast.audio.items.get(i).spacing = 0);

    assertThat(lines(analyze(broadcast))).containsOnly("0x0101 TB overflows: 3");
  }

  @Test
  void bHoldsItsSizeAndNotOneByteMore() throws IOException {
    // B now holds six PES packets of 590 bytes, so 44 bytes are spare.
    broadcast.audio.items.forEach(frame -> frame.due = frame.at + 135_000);
    broadcast.audio.items.get(50).headerStuffing = 44;
    assertThat(analyze(broadcast).faults()).isEmpty();

    broadcast.audio.items.get(50).headerStuffing = 45;
    assertThat(analyze(broadcast).faults())
        .singleElement()
        .satisfies(fault -> assertThat(fault.description()).isEqualTo("B overflows"))
        .satisfies(fault -> assertThat(fault.size()).isEqualTo(1))
        .satisfies(fault -> assertThat(fault.count()).as("once a frame").isEqualTo(6));
  }

  @Test
  void eachLateUnitIsOneUnderflow() throws IOException {
    broadcast.audio.items.forEach(frame -> frame.due = frame.at + 15_000);
    broadcast.video.items.forEach(picture -> picture.due = picture.at + 30_000);
    List.of(30, 90, 200).forEach(i -> broadcast.audio.items.get(i).at += 14_000);
    List.of(40, 150).forEach(i -> broadcast.video.items.get(i).at += 15_000);
    Report report = analyze(broadcast);

    assertThat(raised(report)).containsOnly(entry(BUFFER_ERROR, 5));
    assertThat(lines(report))
        .containsOnly(
            "0x0100 EB underflows: picture late: 2", "0x0101 B underflows: audio frame late: 3");
  }

  @Test
  void unitWithoutAStampIsDueWhenTheOneBeforeEnds() throws IOException {
    broadcast.audio.items.forEach(frame -> frame.due = frame.at + 15_000);
    broadcast.audio.items.subList(95, 110).forEach(frame -> frame.stamped = false);
    broadcast.audio.items.get(100).at += 14_000;

    assertThat(raised(analyze(broadcast))).containsOnly(entry(BUFFER_ERROR, 1));
  }

  @Test
  void lowDelayExcusesLatePictures() throws IOException {
    broadcast.video.items.forEach(picture -> picture.due = picture.at + 5000);
    assertThat(raised(analyze(broadcast)).get(BUFFER_ERROR)).isGreaterThan(190);

    broadcast.video.items.forEach(picture -> picture.data[21] = (byte) 0x80);
    assertThat(analyze(broadcast).faults()).isEmpty();
  }

  @Test
  void videoFasterThanTheLeakOverflowsMb() throws IOException {
    broadcast.rate = 17_900_000;
    for (int i : List.of(50, 100)) {
      broadcast.video.items.get(i).data = Media.intra(90_000);
      broadcast.video.items.get(i).spacing = 0;
    }

    assertThat(lines(analyze(broadcast))).containsOnly("0x0100 MB overflows: 2");
  }

  @Test
  void pictureLargerThanEbIsOneFault() throws IOException {
    // vbv_buffer_size_value 4 is 8192 bytes.
    broadcast.video.items.get(70).data = Media.intra(8193);
    broadcast.video.items.get(120).data = Media.intra(8192);
    declareVbv(4);
    broadcast.video.items.forEach(picture -> picture.due = picture.at + 55_000);

    assertThat(lines(analyze(broadcast))).containsOnly("0x0100 picture is larger than EB: 1");
  }

  @Test
  void mbThatStaysOccupiedForASecondIsAnEmptyBufferError() throws IOException {
    // EB holds 32 kB, which is about 380 ms; the rest waits in MB.
    broadcast.video.items.forEach(picture -> picture.due = picture.at + 600_000);
    broadcast.video.items.subList(90, 100).forEach(picture -> picture.data = Media.intra(100));
    declareVbv(16);

    assertThat(raised(analyze(broadcast))).containsOnly(entry(EMPTY_BUFFER_ERROR, 2));
  }

  @Test
  void tbThatStaysOccupiedForASecondIsAnEmptyBufferError() throws IOException {
    // Every second slot brings exactly what TB drains, so a head start never goes away.
    TsBuilder ts = new TsBuilder().pat(1, PMT).pmt(PMT, 1, AUDIO, Payloads.stream(3, AUDIO));
    ts.pes(AUDIO, Payloads.pes(0xC0, 9000, join(Media.LAYER_II_FRAME, Media.LAYER_II_FRAME)));
    ts.nulls(20);
    for (int stretch : List.of(1400, 1200, 1400)) {
      for (int i = 0; i < stretch; i++) {
        ts.pcr(AUDIO, ts.count() * 10_152L).nulls(i == 0 ? 0 : 1);
      }
      ts.nulls(4);
    }

    assertThat(raised(analyze(ts))).containsEntry(EMPTY_BUFFER_ERROR, 2);
  }

  @Test
  void eachUnitThatWaitsOverASecondIsOneDelayError() throws IOException {
    broadcast.video.items.forEach(picture -> picture.due = picture.at + 990_000);
    List.of(30, 80, 130, 131).forEach(i -> broadcast.video.items.get(i).at -= 15_000);
    Report report = analyze(broadcast);

    assertThat(raised(report)).containsOnly(entry(DATA_DELAY_ERROR, 4));
    assertThat(report.faults().get(0).size()).isCloseTo(1_005_000_000L, within(1_000_000L));
  }

  @Test
  void stillPicturesMayWaitLonger() throws IOException {
    broadcast.video.items.forEach(picture -> picture.due = picture.at + 2_000_000);
    broadcast.video.entry = Payloads.stream(2, VIDEO, descriptor(2, hex("1B 48 5F")));

    assertThat(analyze(broadcast).faults()).isEmpty();
  }

  @Test
  void ac3BufferFollowsTheSignalling() throws IOException {
    // 192 kbit/s at 48 kHz: 768 bytes in 32 ms, of which five wait at a time.
    for (int i = 0; i < broadcast.audio.items.size(); i++) {
      Item frame = broadcast.audio.items.get(i);
      frame.data = join(hex("0B77 0000 14 40 40"), filler(i, 761));
      frame.at = 8000 + i * 32_000L;
      frame.due = frame.at + 150_000;
    }
    broadcast.audio.entry = Payloads.stream(6, AUDIO, descriptor(0x6A, new byte[1]));
    assertThat(analyze(broadcast).faults()).isEmpty();

    broadcast.audio.entry = Payloads.stream(0x81, AUDIO);
    assertThat(analyze(broadcast).faults())
        .extracting(Fault::size)
        .containsOnly(5L * (768 + 14) - 2592);
  }

  @Test
  void burstsOfTablesOverflowTheSystemBuffers() throws IOException {
    for (int i = 0; i < 5; i++) {
      broadcast.pats.items.add(20, new Item(1_950_000));
    }
    assertThat(lines(analyze(broadcast))).containsOnly("0x0000 TBsys overflows: 1");

    broadcast.pats.items.subList(20, 25).clear();
    for (int i = 0; i < 12; i++) {
      broadcast.pats.items.add(20 + i, new Item(1_930_000 + 2000 * i));
    }
    assertThat(lines(analyze(broadcast))).containsOnly("0x0000 Bsys overflows: 1");
  }

  @Test
  void lossesInAFullBufferBreedNoFaults() throws IOException {
    // Each frame comes just after the one that makes room for it has gone.
    broadcast.video.items.clear();
    broadcast.video.entry = new byte[0];
    broadcast.audio.items.forEach(frame -> frame.due = frame.at + 143_400);
    assertThat(analyze(broadcast).faults()).isEmpty();

    TsBuilder ts = broadcast.build();
    for (int at = 14_000; at > 0; at -= 2000) {
      for (int i = 0; i < 10; i++) {
        ts.lose(ts.packetsOf(0x1FFF).get(at));
      }
    }
    ts.lose(ts.packetsOf(AUDIO).get(400)).lose(ts.packetsOf(AUDIO).get(801));
    assertThat(raised(analyze(ts))).containsOnly(entry(CONTINUITY_COUNT_ERROR, 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void agreesWithAModelThatMovesEachByte(int seed) throws IOException {
    Random random = new Random(seed);
    Broadcast wild = Broadcast.constantRate(2);
    wild.rate = 4_000_000L + random.nextInt(36_000_000);
    wild.padded = seed % 2 == 0;
    wild.video.items.subList(35, 50).clear();
    wild.audio.items.subList(60, 84).clear();
    for (Item picture : wild.video.items) {
      picture.data = Media.intra(500 + random.nextInt(14_000));
      picture.data[11] = 0x40; // With the next line, an EB of 16 kB.
      picture.data[10] = 0x20;
      picture.spacing = random.nextInt(3) * 200L;
      picture.due = picture.at + (seed % 4 < 2 ? 20_000 : 120_000);
    }
    for (Item frame : wild.audio.items) {
      frame.due = frame.at + 50_000;
      frame.at += random.nextInt(50_000);
      frame.spacing = random.nextInt(3) * 500L;
    }
    wild.audio.items.get(0).at += 50_000;
    TsBuilder ts = wild.build();
    Report report = analyze(ts);

    for (int pid : List.of(VIDEO, AUDIO)) {
      List<Item> units = pid == VIDEO ? wild.video.items : wild.audio.items;
      ByteModel expected = new ByteModel(ts, pid, units.stream().map(wild::stampOf).toList());
      StreamDecoder decoder = report.analysis.pids.get(pid).track.decoder;
      Gauge behindTb = pid == VIDEO ? decoder.buffers.multiplex : decoder.buffers.main;
      assertThat(decoder.transport.gauge.levels.most())
          .isCloseTo(expected.transportPeak, within(1L));
      assertThat(behindTb.levels.most()).isCloseTo(expected.secondPeak, within(2L));
      assertThat(
              report.faults().stream()
                  .filter(f -> f.pid().orElse(0) == pid && f.description().contains("late"))
                  .mapToLong(Fault::count)
                  .sum())
          .isEqualTo(expected.lateUnits);
    }
  }

  private void declareVbv(int units) {
    for (Item picture : broadcast.video.items) {
      picture.data[10] = (byte) (0x20 | units >> 5);
      picture.data[11] = (byte) (units << 3);
    }
  }

  private static List<String> lines(Report report) {
    return report.faults().stream()
        .map(f -> "0x%04X %s: %d".formatted(f.pid().orElse(0), f.description(), f.count()))
        .toList();
  }
}
