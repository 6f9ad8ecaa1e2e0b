package org.tsmill.player;

import java.util.OptionalDouble;

/**
 * Another clock against the system clock: a slope and an offset, fitted by least squares to
 * readings whose weight fades with age. A reading can only be stale, as a network delays it or a
 * sound card rounds it down. So of those in each short span, the freshest alone counts.
 */
final class Drift {
  private static final double MOST_EXCESS = 0.05;

  private final long span;
  private final long memory;

  /** As if the slope had been seen to be 1, so that a few noisy readings cannot tilt it far. */
  private final double prior;

  private long spanStart;
  private long freshestTime;
  private long freshestOffset = Time.NONE;
  private double weight;
  private double meanTime;
  private double meanOffset;
  private double variance;
  private double covariance;

  private Drift(long span, long memory, long caution) {
    this.span = span;
    this.memory = memory;
    prior = (double) caution * caution;
  }

  static Drift ofSoundCard() {
    return new Drift(250 * Time.MILLI, 30 * Time.SECOND, 2 * Time.SECOND);
  }

  static Drift ofSender() {
    return new Drift(500 * Time.MILLI, 120 * Time.SECOND, 30 * Time.SECOND);
  }

  synchronized void add(long systemTime, long reading) {
    if (reading - systemTime > freshestOffset) {
      freshestTime = systemTime;
      freshestOffset = reading - systemTime;
    }
    if (weight == 0) {
      meanTime = (double) freshestTime;
      meanOffset = (double) freshestOffset;
    }
    if (systemTime - spanStart >= span) {
      fit(Math.exp((double) (spanStart - systemTime) / memory));
      spanStart = systemTime;
      freshestOffset = Time.NONE;
    }
  }

  /** The clock has been set: its offset is new, but its slope stays. */
  synchronized void step(long systemTime, long reading) {
    weight = 0;
    spanStart = systemTime;
    freshestOffset = Time.NONE;
    add(systemTime, reading);
  }

  private void fit(double fading) {
    double distance = freshestTime - meanTime;
    weight = weight * fading + 1;
    meanTime += distance / weight;
    meanOffset += (freshestOffset - meanOffset) / weight;
    variance = variance * fading + distance * (freshestTime - meanTime);
    covariance = covariance * fading + distance * (freshestOffset - meanOffset);
  }

  synchronized double slope() {
    return 1 + Math.max(-MOST_EXCESS, Math.min(MOST_EXCESS, covariance / (variance + prior)));
  }

  /** How much faster it runs than the system's; empty until it has been watched for long enough. */
  synchronized OptionalDouble ppm() {
    return variance > 20 * prior ? OptionalDouble.of((slope() - 1) * 1e6) : OptionalDouble.empty();
  }

  synchronized long readingAt(long systemTime) {
    return systemTime + Math.round(meanOffset + (slope() - 1) * (systemTime - meanTime));
  }

  synchronized long systemTimeOf(long reading) {
    return Math.round(meanTime + (reading - meanTime - meanOffset) / slope());
  }
}
