package org.tsmill.schedule;

import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Format;
import org.tsmill.device.wire.Words;
import org.tsmill.es.CodecTable;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Slice;

/**
 * What one PES packet carries: a picture, or a few audio frames. Times are 90 kHz ticks.
 *
 * @param lastDts when its last frame is decoded
 */
public record PesUnit(
    Slice data, long dts, long pts, long lastDts, boolean randomAccess, BufferLimits limits) {
  public static PesUnit withoutData(
      int size, long dts, long pts, long lastDts, boolean randomAccess, BufferLimits limits) {
    return new PesUnit(Slice.withoutData(size), dts, pts, lastDts, randomAccess, limits);
  }

  /**
   * A packet to forward as it is, from {@code time} on.
   *
   * @param packet its record and its last 184 bytes, as the demux gives them
   */
  public static PesUnit forwarded(byte[] packet, long time, BufferLimits limits) {
    long deadline = forwardedDeadline(time);
    Slice body = new Slice(packet, Words.BYTES, Packet.BODY_SIZE, new byte[0]);
    return new PesUnit(body, deadline, deadline, deadline, false, limits);
  }

  public static long forwardedDeadline(long time) {
    return time + BufferDelay.SHORT / Time.STAMP;
  }

  public static PesUnit ofPicture(AccessUnit picture) {
    BufferLimits limits = CodecTable.limits(picture.format(), false);
    return new PesUnit(
        ElementaryStream.dataOf(picture),
        picture.dts(),
        picture.pts(),
        picture.dts(),
        picture.randomAccess(),
        limits);
  }

  /** This unit with other contents. */
  public PesUnit with(Slice newData, BufferLimits newLimits) {
    return new PesUnit(newData, dts, pts, lastDts, randomAccess, newLimits);
  }

  /** Says why this unit of a stream in {@code format} does not fit its limits. */
  public String describeExcess(Format format) {
    String declared =
        format instanceof Format.Video video
            ? "breaks its declared level (" + video.profileAndLevel() + ") or buffer size"
            : "is more than the standard allows for " + format.codec();
    long rate =
        limits.isVideo()
            ? Math.min(limits.leakRate(), limits.transportRate())
            : limits.transportRate();
    String cause =
        size() > limits.size()
            ? size() + " bytes do not fit a buffer of " + limits.size()
            : "at any mux rate it is late through a buffer of "
                + limits.size()
                + " bytes, fed at "
                + rate
                + " bit/s";
    return declared + " at " + Clock.STAMP.text(pts) + ": " + cause;
  }

  public int size() {
    return data.size();
  }
}
