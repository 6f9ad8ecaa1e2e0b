package org.tsmill.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.player.Studio.seconds;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.player.base.Nanos;
import org.tsmill.testing.RawPackets;
import org.tsmill.testing.Transmission;
import org.tsmill.ts.Packet;

class LivePlayTest {
  private static final String CLIP = Clips.MPEG2_MP2 + " -muxrate 400k" + Clips.TIGHT;
  private static final long JITTER = 50 * Nanos.MILLI;

  private final Studio studio = new Studio(new SimulatedScheduler(seconds(3700)));

  private Transmission transmission(byte[] bytes) {
    return new Transmission(bytes, 0, JITTER);
  }

  private Transmission transmission() throws IOException {
    return transmission(Files.readAllBytes(Clips.ts(30, CLIP)));
  }

  /** How long after it was sent each picture was shown, but for a constant. */
  private LongSummaryStatistics delays(Transmission sender, long from, long to) {
    return studio.eye.shown.stream()
        .filter(shown -> shown.at() >= from && shown.at() < to)
        .mapToLong(
            shown -> shown.at() - sender.systemTimeOf(shown.pts() - studio.eye.shown.get(0).pts()))
        .summaryStatistics();
  }

  private void playWithClocksOff(int length, int senderPpm, int cardPpm, double accuracy)
      throws IOException {
    byte[] bytes = Files.readAllBytes(Clips.ts(length, CLIP + " -output_ts_offset 95400"));
    Transmission sender = new Transmission(bytes, senderPpm, JITTER);
    studio.ear = new Ear(studio.scheduler, cardPpm);

    PlayReport report = studio.play(sender);

    LongSummaryStatistics delays = delays(sender, 0, Long.MAX_VALUE);
    studio.printOffsets(length + " s, sender " + senderPpm + " ppm, card " + cardPpm + " ppm");
    System.out.printf(
        "  delay varies by %.1f ms; %s%n", (delays.getMax() - delays.getMin()) / 1e6, report);
    studio.assertLipSync(length / 5 * Clips.FLASHES_IN_FIVE_SECONDS);
    assertThat(report.rebufferings() + report.video().dropped() + report.audio().dropped())
        .isZero();
    assertThat(studio.ear.underruns).isZero();
    assertThat(delays.getMax() - delays.getMin()).isLessThan(seconds(0.08));
    assertThat(report.senderPpm().orElseThrow()).isCloseTo(senderPpm, within(accuracy));
    assertThat(report.soundCardPpm().orElseThrow()).isCloseTo(cardPpm, within(accuracy));
    assertThat(studio.ear.pitches.stream().mapToDouble(pitch -> pitch).average().orElseThrow())
        .as("the pitch is the sound card's, not the sender's")
        .isCloseTo(1000, within(0.5));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"100, -100", "-100, 100"})
  void anHourWithBothClocksOffStaysInSyncWithNoRebuffering(int senderPpm, int cardPpm)
      throws IOException {
    playWithClocksOff(3600, senderPpm, cardPpm, 15);
  }

  @ParameterizedTest
  @CsvSource({"3000, -3000", "-3000, 3000"})
  void twoMinutesWithBothClocksFarOffDoLikewise(int senderPpm, int cardPpm) throws IOException {
    playWithClocksOff(120, senderPpm, cardPpm, 100);
  }

  @Test
  void theLatencyIsAsSetEvenAfterABacklog() throws IOException {
    Transmission sender = transmission();
    sender.backlog = seconds(3);

    PlayReport report =
        studio.play(Player.of(studio.live(sender)).latency(Duration.ofSeconds(1)), deck -> {});

    assertThat(report.rebufferings() + report.video().dropped()).isZero();
    assertThat((studio.eye.last().at() + sender.backlog) / 1e9)
        .isCloseTo(30 + 0.1 + 1, within(0.1));
  }

  @Test
  void lostDatagramsCostNoRebuffering() throws IOException {
    Transmission sender = transmission();
    Random random = new Random(2);
    sender.lost = time -> time > seconds(5) && time < seconds(20) && random.nextInt(20) == 0;

    PlayReport report = studio.play(sender);

    assertThat(report.rebufferings()).isZero();
    assertThat(report.video().presented()).isBetween(650L, 749L);
    studio.assertLipSync(seconds(21.5), Long.MAX_VALUE, 6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 3, 12})
  void afterAnOutageItPlaysOnAsLateAsBefore(double outage) throws IOException {
    Transmission sender = transmission();
    sender.lost = time -> time > seconds(5) && time < seconds(5 + outage);

    PlayReport report = studio.play(sender);

    assertThat(report.rebufferings()).isEqualTo(1);
    assertThat(studio.eye.last().at() / 1e9).isCloseTo(30.5, within(0.15));
    studio.assertLipSync(seconds(6.5 + outage), Long.MAX_VALUE, 8);
  }

  @Test
  void afterAStallItCatchesUp() throws IOException {
    Transmission sender = transmission();
    sender.delay = time -> time > seconds(5) ? Math.max(0, seconds(8) - time) : 0;

    assertThat(studio.play(sender).rebufferings()).isEqualTo(1);
    assertThat(studio.eye.last().at() / 1e9).isCloseTo(30.5, within(0.15));
    studio.assertLipSync(seconds(9), Long.MAX_VALUE, 16);
  }

  @Test
  void aNewTimeBaseCostsNoRebuffering() throws IOException {
    Path early = Clips.ts(5, CLIP);
    Path late = Clips.ts(5, CLIP + " -output_ts_offset 5000");

    PlayReport report = studio.play(transmission(RawPackets.join(early, late, early, early)));

    assertThat(report.rebufferings()).isZero();
    assertThat(report.video().presented()).isGreaterThan(490);
    assertThat(studio.longestFreeze()).isLessThan(seconds(0.3));
    studio.assertLipSync(16);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void anEmptyAudioPidCostsNoRebuffering(double from) throws IOException {
    Transmission sender = transmission();
    RawPackets.blank(sender.bytes(), 0x101, from, 0.7);

    PlayReport report = studio.play(sender);

    assertThat(report.rebufferings() + report.video().dropped()).isZero();
    studio.assertLipSync(seconds(23), Long.MAX_VALUE, 5);
  }

  @Test
  void aSenderThatSendsUnitsAfterTheirTimeIsGivenLonger() throws IOException {
    Transmission sender = transmission();
    ByteBuffer bytes = ByteBuffer.wrap(sender.bytes());
    for (int at = 0; at < bytes.limit(); at += Packet.SIZE) {
      if (RawPackets.hasPcr(sender.bytes(), at)) {
        bytes.putInt(at + 6, bytes.getInt(at + 6) + 45_000);
      }
    }

    PlayReport report = studio.play(sender);

    assertThat(report.rebufferings() + report.video().dropped() + report.audio().dropped())
        .isZero();
    studio.assertLipSync(24);
  }

  @Test
  void oneDamagedPcrChangesNothing() throws IOException {
    Transmission sender = transmission();
    ByteBuffer bytes = ByteBuffer.wrap(sender.bytes());
    int at =
        IntStream.iterate(1000 * Packet.SIZE, i -> i + Packet.SIZE)
            .filter(i -> RawPackets.hasPcr(sender.bytes(), i))
            .findFirst()
            .orElseThrow();
    bytes.putInt(at + 6, bytes.getInt(at + 6) + 40_000);

    studio.play(sender);

    LongSummaryStatistics delays = delays(sender, 0, Long.MAX_VALUE);
    assertThat(delays.getCount()).isEqualTo(750);
    assertThat(delays.getMax() - delays.getMin()).isLessThan(seconds(0.03));
  }

  @Test
  void withNoPcrTheStampsAreTheClock() throws IOException {
    Transmission sender = transmission();
    for (int at = 0; at < sender.bytes().length; at += Packet.SIZE) {
      sender.bytes()[at + 5] &= (byte) (RawPackets.hasPcr(sender.bytes(), at) ? ~0x10 : ~0);
    }

    PlayReport report = studio.play(sender);

    assertThat(report.rebufferings() + report.video().dropped()).isZero();
    assertThat(studio.eye.last().at()).isLessThan(seconds(31));
    studio.assertLipSync(22);
  }

  @Test
  void aPauseEndsInThePresentAndSeeksAreRefused() throws IOException {
    studio.play(
        Player.of(studio.live(transmission())),
        deck -> {
          studio.watch(3);
          assertThat(deck.seekBy(seconds(10))).isFalse();
          assertThat(deck.faster()).isFalse();
          deck.togglePause();
          studio.watch(12);
          assertThat(studio.eye.last().at()).isLessThan(seconds(3.2));
          deck.togglePause();
          studio.watch(1.5);
          studio.watchInSync(5, 4);
        });

    assertThat(studio.eye.last().at() / 1e9).isCloseTo(30.5, within(0.15));
  }
}
