package org.tsmill.es;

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

  /** MB's allowance for multiplexing (4 ms) and PES headers (1/750 s) at a rate. */
  static long overheadBits(long rate) {
    return rate * 4 / 750;
  }
}
