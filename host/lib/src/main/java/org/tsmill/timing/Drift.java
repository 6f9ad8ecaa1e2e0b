package org.tsmill.timing;

import java.util.OptionalDouble;

/**
 * Another clock against ours: a slope and an offset, fitted by least squares to readings whose
 * weight fades with age. A reading can only be stale, as a network delays it or a sound card rounds
 * it down. So of those in each short span, the freshest alone counts. Any thread may use it, and
 * any unit of time will do.
 */
public final class Drift {
  private static final double MOST_EXCESS = 0.05;

  private final LeastDelay staleness;
  private final long memory;
  private final double prior;
  private double weight;
  private double meanTime;
  private double meanOffset;
  private double variance;
  private double covariance;

  /**
   * @param span how often a reading counts
   * @param memory the age at which its weight has fallen to 1/e
   * @param caution as if the slope had been seen to be 1 for so long, so that a few noisy readings
   *     cannot tilt it far
   */
  public Drift(long span, long memory, long caution) {
    staleness = new LeastDelay(span);
    this.memory = memory;
    prior = (double) caution * caution;
  }

  public synchronized void add(long now, long reading) {
    long lasted = staleness.add(now, now - reading);
    long freshestOffset = -staleness.least();
    if (weight == 0) {
      meanTime = (double) staleness.leastAt();
      meanOffset = (double) freshestOffset;
    }
    if (lasted > 0) {
      fit(staleness.leastAt(), freshestOffset, StrictMath.exp((double) -lasted / memory));
    }
  }

  /** The clock has been set: its offset is new, but its slope stays. */
  public synchronized void step(long now, long reading) {
    weight = 0;
    staleness.restart(now);
    add(now, reading);
  }

  private void fit(long time, long offset, double fading) {
    double distance = time - meanTime;
    weight = weight * fading + 1;
    meanTime += distance / weight;
    meanOffset += (offset - meanOffset) / weight;
    variance = variance * fading + distance * (time - meanTime);
    covariance = covariance * fading + distance * (offset - meanOffset);
  }

  public synchronized double slope() {
    return 1 + Math.max(-MOST_EXCESS, Math.min(MOST_EXCESS, covariance / (variance + prior)));
  }

  /** How much faster it runs than ours; empty until it has been watched for long enough. */
  public synchronized OptionalDouble ppm() {
    return variance > 20 * prior ? OptionalDouble.of((slope() - 1) * 1e6) : OptionalDouble.empty();
  }

  public synchronized long readingAt(long time) {
    return time + Math.round(meanOffset + (slope() - 1) * (time - meanTime));
  }

  /** Our time when it has this reading. */
  public synchronized long timeOf(long reading) {
    return Math.round(meanTime + (reading - meanTime - meanOffset) / slope());
  }
}
