package org.tsmill.statmux;

/**
 * A program's claim on the channel. It applies to each of the program's MPEG-2 video streams, and
 * the rates are those of each GOP, in bit/s without packet overhead.
 *
 * @param minRate the least that it gets, if its master and its level have that much
 * @param weight divides its error, or with {@link Allocation#PAPER} multiplies its bits
 */
public record Share(long minRate, long maxRate, double weight) {
  public static final double LEAST_WEIGHT = 0.01;
  public static final double MOST_WEIGHT = 100;

  /** No bounds, and a weight of 1. */
  public static final Share EQUAL = new Share(0, Long.MAX_VALUE, 1);

  public Share {
    if (minRate < 0 || minRate > maxRate) {
      throw new IllegalArgumentException("the least rate must be from 0 to the greatest");
    }
    if (!(weight >= LEAST_WEIGHT && weight <= MOST_WEIGHT)) {
      throw new IllegalArgumentException("the weight must be from 0.01 to 100");
    }
  }
}
