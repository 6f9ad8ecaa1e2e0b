package org.tsmill.schedule;

/**
 * What one PES packet carries: a picture, or a few audio frames. Times are 90 kHz ticks.
 *
 * @param data empty in a rehearsal, where only {@code size} counts
 * @param lastDts when its last frame is decoded
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
public record PesUnit(
    byte[] data,
    int size,
    long dts,
    long pts,
    long lastDts,
    boolean randomAccess,
    BufferLimits limits) {
  private static final byte[] NO_DATA = new byte[0];

  public static PesUnit withoutData(
      int size, long dts, long pts, long lastDts, boolean randomAccess, BufferLimits limits) {
    return new PesUnit(NO_DATA, size, dts, pts, lastDts, randomAccess, limits);
  }
}
