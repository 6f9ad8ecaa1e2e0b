package org.tsmill.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.schedule.Time.MILLISECOND;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.si.Section;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.RawPackets;
import org.tsmill.testing.TsBuilder;

class CarouselTest {
  private static final long PERIOD = 80 * MILLISECOND;

  /** A packet's time at the 1 Mbit/s at which TBsys drains. */
  private static final long GAP = 1504 * MILLISECOND / 1000;

  private static final PidSection PAT = table(0, 12);
  private static final PidSection PMT = table(0x1000, 30);
  private static final PidSection PMT_OF_THREE_PACKETS = table(0x1001, 400);
  private static final PidSection SDT = table(0x11, 50);

  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final CommandWriter out =
      new CommandWriter(
          new ReferenceDevice(Capabilities.FULL).start(Engine.Kind.PACKETIZER, output));
  private final List<Long> times = new ArrayList<>();

  private static PidSection table(int pid, int bodySize) {
    byte[] section = Payloads.section(0x80, pid, 0, Payloads.filler(pid, bodySize));
    return new PidSection(pid, Section.parse(section).orElseThrow());
  }

  private static Carousel carousel(List<PidSection> programs, List<PidSection> services) {
    Tables tables = new Tables(programs, services);
    return new Carousel(time -> tables, PERIOD);
  }

  /** Has the PMT from the start, and another in its place from this 90 kHz time on. */
  private static Carousel changingAt(long change, PidSection replacement) {
    Tables before = new Tables(List.of(PAT, PMT), List.of());
    Tables after = new Tables(List.of(PAT, replacement), List.of());
    return new Carousel(time -> time < change ? before : after, PERIOD);
  }

  /** Sends each packet as soon as it is ready. */
  private void send(Carousel carousel, int packets) throws IOException {
    for (int i = 0; i < packets; i++) {
      times.add(carousel.readyAt());
      carousel.send(carousel.readyAt(), out);
    }
  }

  private List<Integer> pids() throws IOException {
    out.finish();
    byte[] bytes = output.toByteArray();
    return IntStream.range(0, bytes.length / 188)
        .mapToObj(i -> RawPackets.pid(bytes, i * 188))
        .toList();
  }

  private List<Long> timesOf(int pid) throws IOException {
    List<Integer> pids = pids();
    return IntStream.range(0, pids.size())
        .filter(i -> pids.get(i) == pid)
        .mapToObj(times::get)
        .toList();
  }

  /** A section of 183 bytes fills a packet, and the next sizes part its CRC at each byte. */
  @ParameterizedTest
  @ValueSource(ints = {0, 171, 172, 173, 174, 175, 1012})
  void eachSectionGoesWholeWithItsCrcAndCounter(int bodySize) throws IOException {
    PidSection pmt = table(0x1000, bodySize);
    TsBuilder expected = new TsBuilder();
    for (PidSection table : List.of(PAT, pmt, SDT, PAT, pmt)) {
      expected.sections(table.pid(), table.section().toBytes());
    }

    send(carousel(List.of(PAT, pmt), List.of(SDT)), expected.count());

    out.finish();
    assertThat(output.toByteArray()).isEqualTo(expected.bytes());
  }

  @Test
  void theProgramTablesGoInEveryRoundAndTheSdtInEveryTenth() throws IOException {
    send(carousel(List.of(PAT, PMT), List.of(SDT)), 21 * 2 + 3);

    List<Long> rounds = IntStream.range(0, 21).mapToObj(round -> round * PERIOD).toList();
    assertThat(timesOf(PAT.pid())).isEqualTo(rounds);
    assertThat(timesOf(PMT.pid())).isEqualTo(rounds);
    assertThat(timesOf(SDT.pid())).containsExactly(0L, 10 * PERIOD, 20 * PERIOD);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 13})
  void serviceSectionsTakeTurnsOneToARound(int count) throws IOException {
    List<PidSection> services =
        IntStream.range(0, count).mapToObj(i -> table(0x20 + i, 9)).toList();
    int cycle = Math.max(10, count);

    send(carousel(List.of(PAT), services), 2 * (cycle + count));

    for (int i = 0; i < count; i++) {
      assertThat(timesOf(0x20 + i)).containsExactly(i * PERIOD, (cycle + i) * PERIOD);
    }
  }

  @Test
  void thePacketsOfASectionKeepToTheRateOfTheSystemBuffer() throws IOException {
    Carousel carousel = carousel(List.of(PAT, PMT_OF_THREE_PACKETS), List.of());
    List<Boolean> inSection = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      send(carousel, 1);
      inSection.add(carousel.isInSection());
    }

    assertThat(times).containsExactly(0L, 0L, GAP, 2 * GAP, PERIOD);
    assertThat(inSection).containsExactly(false, true, true, false, false);
    assertThat(carousel.leastRoundTime()).isEqualTo(2 * GAP);
  }

  @Test
  void allIsAnnouncedWithTheLastPacketOfTheLastPmt() throws IOException {
    Carousel carousel = carousel(List.of(PAT, PMT_OF_THREE_PACKETS), List.of(SDT));
    List<Boolean> announced = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      send(carousel, 1);
      announced.add(carousel.hasAnnouncedAll());
    }

    assertThat(announced).containsExactly(false, false, false, true, true, true);
  }

  @Test
  void aRoundThatIsDelayedDoesNotDelayTheNext() throws IOException {
    Carousel carousel = carousel(List.of(PAT), List.of());
    carousel.send(15 * MILLISECOND, null);

    assertThat(carousel.readyAt()).isEqualTo(PERIOD);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1})
  void aTableIsLateOnlyAfterMoreThanTheInterval(long excess) throws IOException {
    Carousel carousel = carousel(List.of(PAT, PMT), List.of());
    long first = 500 * MILLISECOND; // The first round has none before it to be late after
    for (long time : List.of(first, first, first + PERIOD, first + 100 * MILLISECOND + excess)) {
      assertThat(carousel.isLate()).isFalse();
      carousel.send(time, null);
    }

    assertThat(carousel.isLate()).isEqualTo(excess > 0);
  }

  @Test
  void onlyARoundThatIsNearAndHasNotBegunIsBroughtForward() throws IOException {
    Carousel carousel = carousel(List.of(PAT, PMT), List.of());
    long now = 70 * MILLISECOND;
    send(carousel, 1);
    carousel.bringForward(now, Time.NEVER);
    send(carousel, 1);
    carousel.bringForward(now, PERIOD);
    assertThat(carousel.readyAt()).isEqualTo(PERIOD);

    carousel.bringForward(now, PERIOD + 1);
    send(carousel, 3);

    assertThat(times).containsExactly(0L, 0L, now, now, now + PERIOD);
  }

  @Test
  void aNewEditionWaitsForTheNextRound() throws IOException {
    Carousel carousel = changingAt(90, PMT_OF_THREE_PACKETS);
    for (long millis : List.of(0, 5, 80, 80)) {
      carousel.send(millis * MILLISECOND, out);
    }

    assertThat(pids()).containsExactly(0, 0x1000, 0, 0x1001);
  }

  @Test
  void editionsGoByTheTimeSinceTheOrigin() throws IOException {
    Carousel carousel = changingAt(0, table(0x1001, 9));
    carousel.setOrigin(PERIOD + 1);

    send(carousel, 6);

    assertThat(pids()).containsExactly(0, 0x1000, 0, 0x1000, 0, 0x1001);
  }

  @Test
  void aNewEditionIsNotLateForWantOfAnEarlierSending() throws IOException {
    Carousel carousel = changingAt(90, table(0x1001, 9));
    for (long millis : List.of(0, 0, 500, 500)) {
      carousel.send(millis * MILLISECOND, null);
    }

    assertThat(carousel.isLate()).isFalse();
  }

  @Test
  void aCopyGoesOnFromMidSectionAndLeavesTheOriginalAsItWas() throws IOException {
    Carousel carousel = carousel(List.of(PAT, PMT_OF_THREE_PACKETS), List.of());
    send(carousel, 2);
    Carousel copy = carousel.copy();
    List<Long> rehearsed = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      rehearsed.add(copy.readyAt());
      copy.send(copy.readyAt(), null);
    }
    // Had the copy noted its sendings in the original, this would not seem late.
    Carousel delayed = carousel.copy();
    for (long time : List.of(GAP, 2 * GAP, 2 * PERIOD)) {
      delayed.send(time, null);
    }

    send(carousel, 12);

    assertThat(times.subList(2, 14)).isEqualTo(rehearsed);
    assertThat(delayed.isLate()).isTrue();
  }
}
