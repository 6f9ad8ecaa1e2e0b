package org.tsmill.io.net.udp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.io.net.rtp.Link.MILLISECOND;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.io.net.rtp.DatagramSender;
import org.tsmill.io.net.rtp.Link;
import org.tsmill.io.net.rtp.RtpPacket;
import org.tsmill.io.net.rtp.Transmitter;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.TsBuilder;

/** The clock moves only when the sender waits on it. */
class PacingTest implements SendClock {
  private static final long TICKS_A_MILLISECOND = 27_000;

  private final List<byte[]> sent = new ArrayList<>();
  private final List<Long> times = new ArrayList<>();
  private volatile long now = Long.MAX_VALUE - 500 * MILLISECOND;
  private long start;
  private int stallAfter = -1;

  /** If set, time passes only while it waits, so that it never falls behind the sender. */
  private volatile Thread writerThread;

  @Override
  public long now() {
    return now;
  }

  @Override
  public synchronized void pause(long nanos) {
    while (writerThread != null && writerThread.getState() != Thread.State.WAITING) {
      LockSupport.parkNanos(10_000);
    }
    now += nanos;
  }

  @ParameterizedTest
  @ValueSource(longs = {0, (300L << 33) - 13_500_000})
  void aConstantRateLeavesEvenlyAlsoAcrossTheWrap(long origin) throws IOException {
    TsBuilder ts = new TsBuilder().nulls(11);
    byte[] bytes = steady(ts, 0x100, 100, origin).bytes();
    play("udp://localhost:1", bytes);

    assertThat(Link.joined(sent)).isEqualTo(bytes);
    assertThat(sent.subList(0, sent.size() - 1)).allMatch(datagram -> datagram.length == 1316);
    assertTimes(i -> 7L * i * MILLISECOND);
  }

  @Test
  void aVariableRateIsLinearBetweenPcrs() throws IOException {
    TsBuilder ts = new TsBuilder().pcr(32, 0).nulls(3).pcr(32, 40 * TICKS_A_MILLISECOND).nulls(1);
    play("udp://localhost:1?pkt_size=188", ts.pcr(32, 80 * TICKS_A_MILLISECOND).bytes());

    assertThat(times.stream().map(time -> time / MILLISECOND))
        .containsExactly(0L, 10L, 20L, 30L, 40L, 60L, 80L);
  }

  @ParameterizedTest
  @CsvSource({"-500, 0", "3600000, 0", "500, 128"})
  void aJumpOfTheClockIsRiddenOut(long millis, int flags) throws IOException {
    TsBuilder ts = steady(new TsBuilder(), 0x100, 50, 0);
    int jump = ts.count();
    steady(ts, 0x100, 50, (jump + millis) * TICKS_A_MILLISECOND).get(jump)[5] |= (byte) flags;
    play("udp://localhost:1", ts.bytes());

    assertTimes(i -> 7L * i * MILLISECOND);
  }

  @Test
  void anotherPidsClockCountsOnlyOnceTheFirstHasStopped() throws IOException {
    TsBuilder ts = new TsBuilder();
    for (int i = 0; i < 300; i++) {
      if (i < 100) {
        ts.pcr(0x100, i * 20L * TICKS_A_MILLISECOND);
      } else {
        ts.nulls(1);
      }
      ts.pcr(0x200, (9000 + i * 40) * TICKS_A_MILLISECOND).nulls(18);
    }
    play("udp://localhost:1", ts.bytes());

    assertThat(times.get(280)).isEqualTo(280 * 7 * MILLISECOND);
    assertThat(times.get(800) - times.get(700)).isEqualTo(100 * 14 * MILLISECOND);
  }

  @Test
  void whenPcrsStopTheRateHolds() throws IOException {
    play("udp://localhost:1", steady(new TsBuilder(), 0x100, 10, 0).nulls(10_000).bytes());

    assertTimes(i -> 7L * i * MILLISECOND);
  }

  @Test
  void withNoPcrsARateMustBeGiven() throws IOException {
    byte[] bytes = new TsBuilder().nulls(5000).bytes();
    assertThatThrownBy(() -> play("udp://localhost:1", bytes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no PCRs");
    play("udp://localhost:1?bitrate=1504000", bytes);

    assertThat(Link.joined(sent)).isEqualTo(bytes);
    assertTimes(i -> 7L * i * MILLISECOND);
  }

  @Test
  void aStallIsMadeUpWithNoBurst() throws IOException {
    stallAfter = 100;
    play("udp://localhost:1", steady(new TsBuilder(), 0x100, 1000, 0).bytes());

    assertThat(times.get(100) - times.get(99)).isEqualTo(300 * MILLISECOND);
    for (int i = 1; i < times.size(); i++) {
      assertThat(times.get(i) - times.get(i - 1)).isGreaterThan(6_800_000);
    }
    assertThat(times.get(2800)).isEqualTo(2800 * 7 * MILLISECOND);
  }

  @Test
  void aWriterThatFallsBehindGetsANewHeadStart() {
    SendPace pace = new SendPace(false);
    long late = 5000 * MILLISECOND;
    pace.departure(0, 0, 0);

    assertThat(pace.departure(MILLISECOND, late, late)).isEqualTo(late + SendPace.CUSHION);
    assertThat(pace.departure(2 * MILLISECOND, late, late))
        .isEqualTo(late + SendPace.CUSHION + MILLISECOND);
  }

  @ParameterizedTest
  @ValueSource(ints = {-60, 60})
  void aLiveInputsClockIsFollowedForADay(int ppm) {
    SendPace pace = new SendPace(true);
    long departure = 0;
    long worst = 0;
    for (long time = 0; time < 86_400_000 * MILLISECOND; time += 100 * MILLISECOND) {
      long ready = time + time / 1_000_000 * ppm;
      departure = pace.departure(time, ready, Math.max(ready, departure));
      worst = Math.max(worst, Math.abs(departure - ready - SendPace.CUSHION));
    }

    assertThat(worst).isLessThan(20 * MILLISECOND);
  }

  @Test
  void rtpCountsItsPacketsAndStampsThemAt90Kilohertz() throws IOException {
    play("rtp://localhost:1?pkt_size=1316", steady(new TsBuilder(), 0x100, 30, 0).bytes());

    RtpPacket first = RtpPacket.parse(sent.get(0));
    RtpPacket later = RtpPacket.parse(sent.get(50));
    assertThat(sent.get(0)).hasSize(12 + 6 * 188).startsWith(0x80, 33);
    assertThat(later.sequence() - first.sequence()).isEqualTo(50);
    assertThat(later.timestamp() - first.timestamp()).isEqualTo(50 * 6 * 90);
    assertThat(later.ssrc()).isEqualTo(first.ssrc());
  }

  @Test
  void packetsWithParityGoSevenToADatagram() throws IOException {
    byte[] bytes = steady(new TsBuilder(), 0x100, 7, 0).bytes(new byte[0], new byte[16]);
    play("udp://localhost:1", bytes);

    assertThat(sent).hasSize(20).allMatch(datagram -> datagram.length == 1428);
    assertTimes(i -> 7L * i * MILLISECOND);
  }

  @Test
  void onlyWholePacketsAreSent() {
    assertThatThrownBy(() -> play("udp://localhost:1", new byte[5000]))
        .hasMessageContaining("only a transport stream");
    byte[] cut = Arrays.copyOf(new TsBuilder().nulls(3).bytes(), 500);
    assertThatThrownBy(() -> play("udp://localhost:1", cut))
        .hasMessageContaining("ends within a packet");
  }

  @Test
  void theWriterWaitsOnceItIsASecondAheadUntilTheOutputIsStopped() throws Exception {
    Semaphore gate = new Semaphore(0);
    PacedOutput output = open("udp://localhost:1", (port, bytes) -> gate.acquireUninterruptibly());
    AtomicInteger written = new AtomicInteger();
    List<byte[]> pieces = Loopback.cut(steady(new TsBuilder(), 0x100, 500, 0).bytes(), 188);
    Future<Boolean> writer =
        Loopback.inBackground(
            () -> {
              for (byte[] piece : pieces) {
                output.write(piece);
                written.incrementAndGet();
              }
              output.close();
              return true;
            });
    Loopback.await(() -> written.get() >= 1000 && gate.hasQueuedThreads());
    Thread.sleep(100);
    assertThat(written).hasValueLessThan(1050);

    output.stop();
    gate.release();
    writer.get();
    assertThat(output.summary()).endsWith("1 datagram sent, with 1316 bytes of the stream");
  }

  @Test
  void aFailureToSendReachesTheWriter() throws IOException {
    DatagramSender broken =
        (port, bytes) -> {
          throw new IOException("the cable is cut");
        };
    PacedOutput output = open("udp://localhost:1", broken);

    assertThatThrownBy(() -> output.write(steady(new TsBuilder(), 0x100, 500, 0).bytes()))
        .hasMessage("the cable is cut");
  }

  /** Adds a packet a millisecond, of which every twentieth has a PCR. */
  private static TsBuilder steady(TsBuilder ts, int pid, int pcrs, long origin) {
    for (int i = 0; i < pcrs; i++) {
      ts.pcr(pid, Math.floorMod(origin + i * 20L * TICKS_A_MILLISECOND, 300L << 33)).nulls(19);
    }
    return ts;
  }

  private PacedOutput open(String text, DatagramSender wire) throws BadInputException {
    DatagramUrl url = DatagramUrl.parse(text);
    return new PacedOutput(
        url, new Transmitter(wire, url.isRtp(), null), new SendPace(false), this, () -> {});
  }

  private void play(String url, byte[] bytes) throws IOException {
    writerThread = Thread.currentThread();
    try (PacedOutput output = open(url, (port, datagram) -> record(datagram))) {
      for (byte[] piece : Loopback.cut(bytes, 100_001)) {
        output.write(piece);
      }
    } finally {
      writerThread = null;
    }
  }

  private void record(ByteBuffer datagram) {
    start = sent.isEmpty() ? now : start;
    sent.add(Link.copyOf(datagram));
    times.add(now - start);
    if (sent.size() == stallAfter) {
      pause(300 * MILLISECOND);
    }
  }

  private void assertTimes(IntToLongFunction expected) {
    assertThat(times).hasSizeGreaterThan(10);
    for (int i = 0; i < times.size(); i++) {
      assertThat(times.get(i)).isCloseTo(expected.applyAsLong(i), within(1000L));
    }
  }
}
