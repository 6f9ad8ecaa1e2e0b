package org.tsmill.page;

import java.util.Arrays;

/** A value over time, as the least and the most of each of a bounded number of equal buckets. */
public final class Series {
  /** Times are in 4096ths of a 27 MHz tick. */
  public static final long MILLISECOND = 27_000L << 12;

  static final int BUCKETS = 512;

  private long[] least = new long[0];
  private long[] most = new long[0];

  /** A bucket lasts 2 to the power of this; at first about 1 ms. */
  private int shift = 27;

  public void add(long time, long value) {
    if (time >>> shift >= least.length) {
      makeRoom(time);
    }
    int bucket = (int) (time >>> shift);
    if (value < least[bucket]) {
      least[bucket] = value;
    }
    if (value > most[bucket]) {
      most[bucket] = value;
    }
  }

  public boolean isEmpty() {
    return least.length == 0;
  }

  boolean has(int bucket) {
    return least[bucket] <= most[bucket];
  }

  /** The time at a bucket's middle. */
  long time(int bucket) {
    return (2L * bucket + 1) << (shift - 1);
  }

  long least(int bucket) {
    return least[bucket];
  }

  long most(int bucket) {
    return most[bucket];
  }

  public long least() {
    return Arrays.stream(least).min().orElse(0);
  }

  public long most() {
    return Arrays.stream(most).max().orElse(0);
  }

  private void makeRoom(long time) {
    if (isEmpty()) {
      least = new long[BUCKETS];
      most = new long[BUCKETS];
      clearFrom(0);
    }
    for (; time >>> shift >= BUCKETS; shift++) {
      for (int i = 0; i < BUCKETS / 2; i++) {
        least[i] = Math.min(least[2 * i], least[2 * i + 1]);
        most[i] = Math.max(most[2 * i], most[2 * i + 1]);
      }
      clearFrom(BUCKETS / 2);
    }
  }

  private void clearFrom(int bucket) {
    Arrays.fill(least, bucket, BUCKETS, Long.MAX_VALUE);
    Arrays.fill(most, bucket, BUCKETS, Long.MIN_VALUE);
  }
}
