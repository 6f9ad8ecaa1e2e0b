package org.tsmill.es;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The T-STD figures that follow from a video stream's headers (ISO/IEC 13818-1, 2.4.2, 2.14.3.1 and
 * 2.17.2). Rates are bit/s and sizes bytes.
 *
 * @param transportRate Rx, at which TB drains
 * @param multiplexSize the size of MB
 * @param leakRate Rbx, at which MB drains
 * @param elementarySize the size of EB
 * @param declaredRate the bit rate of the sequence header or the NAL HRD; 0 if there is none
 * @param lowDelay whether the stream declares that EB may underflow
 */
public record VideoBuffers(
    long transportRate,
    long multiplexSize,
    long leakRate,
    long elementarySize,
    long declaredRate,
    boolean lowDelay) {

  // Spelled out, since a record's own costs a short job a fifth of its time to link.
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

  /** MB's allowance for multiplexing (4 ms) and PES headers (1/750 s) at a rate. */
  static long overheadBits(long rate) {
    return rate * 4 / 750;
  }
}
