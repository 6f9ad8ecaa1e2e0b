package org.tsmill.codec;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The T-STD figures that follow from a video stream's headers (ISO/IEC 13818-1, 2.4.2, 2.14.3.1 and
 * 2.17.2). Rates are bit/s and sizes bytes.
 */
public final class VideoBuffers {
  private final long transportRate;
  private final long multiplexSize;
  private final long leakRate;
  private final long elementarySize;
  private final long declaredRate;
  private final boolean lowDelay;

  public VideoBuffers(
      long transportRate,
      long multiplexSize,
      long leakRate,
      long elementarySize,
      long declaredRate,
      boolean lowDelay) {
    this.transportRate = transportRate;
    this.multiplexSize = multiplexSize;
    this.leakRate = leakRate;
    this.elementarySize = elementarySize;
    this.declaredRate = declaredRate;
    this.lowDelay = lowDelay;
  }

  /** Rx, at which TB drains. */
  public long transportRate() {
    return transportRate;
  }

  /** The size of MB. */
  public long multiplexSize() {
    return multiplexSize;
  }

  /** Rbx, at which MB drains. */
  public long leakRate() {
    return leakRate;
  }

  /** The size of EB. */
  public long elementarySize() {
    return elementarySize;
  }

  /** The bit rate of the sequence header or the NAL HRD; 0 if there is none. */
  public long declaredRate() {
    return declaredRate;
  }

  /** Whether the stream declares that EB may underflow. */
  public boolean lowDelay() {
    return lowDelay;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VideoBuffers that
        && transportRate == that.transportRate
        && multiplexSize == that.multiplexSize
        && leakRate == that.leakRate
        && elementarySize == that.elementarySize
        && declaredRate == that.declaredRate
        && lowDelay == that.lowDelay;
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        transportRate, multiplexSize, leakRate, elementarySize, declaredRate, lowDelay);
  }

  @Override
  public String toString() {
    return "Rx "
        + transportRate
        + ", MB "
        + multiplexSize
        + ", Rbx "
        + leakRate
        + ", EB "
        + elementarySize;
  }
}
