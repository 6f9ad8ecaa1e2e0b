package org.tsmill.verify.cases;

import java.util.SplittableRandom;

/** Seeded choices that favour the edges of their range, where faults hide. */
public final class BiasedRandom {
  private final SplittableRandom random;

  public BiasedRandom(long seed) {
    random = new SplittableRandom(seed);
  }

  public boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public int oneOf(int... values) {
    return values[below(values.length)];
  }

  /** From 0 to {@code max}; half of the time within 9 of either. */
  public long upTo(long max) {
    long near = random.nextLong(Math.min(max, 9) + 1);
    return switch (below(4)) {
      case 0 -> near;
      case 1 -> max - near;
      default -> random.nextLong(max + 1);
    };
  }

  public int upTo(int max) {
    return (int) upTo((long) max);
  }

  public long word() {
    return random.nextLong();
  }

  public byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }
}
