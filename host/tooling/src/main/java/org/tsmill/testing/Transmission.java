package org.tsmill.testing;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;

/**
 * Delivers any stream in simulated time: paced by its PCRs and by a sender's clock that is off,
 * over a bad network. Times are nanoseconds.
 */
public final class Transmission {
  private static final int PACKET = 188;
  private static final int DATAGRAM = 7 * PACKET;
  private static final long SECOND = 1_000_000_000;

  /** Taken for the time between two PCRs where the clock jumps. */
  private static final long NOMINAL_STEP = SECOND / 25;

  /** Which of the sender's times are lost on the way. */
  public LongPredicate lost = time -> false;

  /** What the network adds at each of the sender's times, besides jitter. */
  public LongUnaryOperator delay = time -> 0;

  /** So much has piled up when the receiver begins to read. */
  public long backlog;

  private final byte[] bytes;
  private final double ppm;
  private final long jitter;
  private final NavigableMap<Integer, Long> pcrTimes = new TreeMap<>();

  public Transmission(byte[] bytes, double ppm, long jitter) {
    this.bytes = bytes;
    this.ppm = ppm;
    this.jitter = jitter;
    long time = 0;
    long last = -1;
    int pcrPid = -1;
    for (int at = 0; at < bytes.length; at += PACKET) {
      int pid = RawPackets.pid(bytes, at);
      if (RawPackets.hasPcr(bytes, at) && (pcrPid < 0 || pcrPid == pid)) {
        long base = ByteBuffer.wrap(bytes).getLong(at + 6) >>> 31;
        long step = Math.floorMod(base - last, 1L << 33) * 100_000 / 9;
        time += last < 0 ? 0 : step > SECOND ? NOMINAL_STEP : step;
        pcrTimes.put(at, time);
        pcrPid = pid;
        last = base;
      }
    }
  }

  /** The stream itself. Damage that is done to it does not change its pace. */
  public byte[] bytes() {
    return bytes;
  }

  /** The system time at which the sender's clock has run for so long. */
  public long systemTimeOf(long time) {
    return Math.round(time / (1 + ppm / 1e6)) - backlog;
  }

  /** Each read has {@code sleepUntil} wait for a datagram's system time, and then gives it. */
  public InputStream open(LongConsumer sleepUntil) {
    Random random = new Random(1);
    return new InputStream() {
      private int position;

      @Override
      public int read() {
        throw new UnsupportedOperationException("a datagram is read whole");
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        while (position < bytes.length && lost.test(timeOf(position))) {
          position += DATAGRAM;
        }
        int count = Math.min(DATAGRAM, bytes.length - position);
        if (count <= 0) {
          return -1;
        }
        long time = timeOf(position + count - PACKET);
        sleepUntil.accept(
            systemTimeOf(time) + delay.applyAsLong(time) + random.nextLong(jitter + 1));
        System.arraycopy(bytes, position, into, offset, count);
        position += count;
        return count;
      }
    };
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
}
