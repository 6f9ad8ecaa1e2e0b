package org.tsmill.player;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveClock;
import org.tsmill.io.support.BulkInput;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;

/** A live source in simulated time. It sends by its PCRs and its own clock, over a bad network. */
final class Broadcast implements Source {
  private static final int DATAGRAM = 7 * Packet.SIZE;
  private static final long NOMINAL_STEP = 40 * Time.MILLI;

  /** Which of the sender's times are lost on the way. */
  LongPredicate lost = time -> false;

  /** What the network adds at each of the sender's times, besides jitter. */
  LongUnaryOperator delay = time -> 0;

  /** So much has piled up when the player begins to read. */
  long backlog;

  private final LiveClock scheduler;
  private final byte[] bytes;
  private final double ppm;
  private final long jitter;
  private final NavigableMap<Integer, Long> pcrTimes = new TreeMap<>();

  Broadcast(LiveClock scheduler, byte[] bytes, double ppm, long jitter) {
    this.scheduler = scheduler;
    this.bytes = bytes;
    this.ppm = ppm;
    this.jitter = jitter;
    long time = 0;
    long last = -1;
    int pcrPid = -1;
    for (int at = 0; at < bytes.length; at += Packet.SIZE) {
      if (Packets.hasPcr(bytes, at) && (pcrPid < 0 || pcrPid == Packets.pid(bytes, at))) {
        long pcr = BigEndian.get(bytes, at + 6, 5) >> 7;
        long step = Time.ofTicks(Clock.STAMP.difference(pcr, last));
        time += last < 0 ? 0 : step < 0 || step > Time.SECOND ? NOMINAL_STEP : step;
        pcrTimes.put(at, time);
        pcrPid = Packets.pid(bytes, at);
        last = pcr;
      }
    }
  }

  byte[] bytes() {
    return bytes;
  }

  /** The system time at which the sender's clock has run for so long. */
  long systemTimeOf(long time) {
    return Math.round(time / (1 + ppm / 1e6)) - backlog;
  }

  private long timeOf(int position) {
    Map.Entry<Integer, Long> before = pcrTimes.floorEntry(position);
    Map.Entry<Integer, Long> after = pcrTimes.higherEntry(position);
    if (before == null || after == null) {
      return before == null ? 0 : before.getValue();
    }
    long span = after.getValue() - before.getValue();
    return before.getValue()
        + span * (position - before.getKey()) / (after.getKey() - before.getKey());
  }

  @Override
  public InputStream open() {
    Random random = new Random(1);
    return new BulkInput() {
      private int position;

      @Override
      public int read(byte[] into, int offset, int length) {
        while (position < bytes.length && lost.test(timeOf(position))) {
          position += DATAGRAM;
        }
        int count = Math.min(DATAGRAM, bytes.length - position);
        if (count <= 0) {
          return -1;
        }
        long time = timeOf(position + count - Packet.SIZE);
        long arrival = systemTimeOf(time) + delay.applyAsLong(time) + random.nextLong(jitter + 1);
        scheduler.await(() -> false, arrival);
        System.arraycopy(bytes, position, into, offset, count);
        position += count;
        return count;
      }
    };
  }

  @Override
  public String name() {
    return "broadcast";
  }

  @Override
  public Optional<Path> file() {
    return Optional.empty();
  }

  @Override
  public boolean isLive() {
    return true;
  }
}
