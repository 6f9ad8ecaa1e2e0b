package org.tsmill.codec;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.tsmill.ts.Pid;

/**
 * A picture or an audio frame, with its times. Of a stream with an {@link Format.Opaque} format, it
 * is the data of one PES packet. Each field of a field pair is a unit of its own.
 *
 * <p>Times are 90 kHz ticks and never wrap, so they can pass 2^33 or lie below 0.
 */
public final class AccessUnit {
  /** Both times of a unit that has no time stamp, and none near it to derive one from. */
  public static final long NO_TIME = Long.MIN_VALUE;

  private static final byte[] NO_DELIMITER = new byte[0];

  private final Format format;
  private final ByteBuffer bytes;
  private final long dts;
  private final long pts;
  private final boolean randomAccess;

  // Set only in a new copy.
  private int pid = Pid.NULL;
  private byte[] delimiter = NO_DELIMITER;
  private boolean secondField;
  private int lostBefore;

  /** The remaining bytes of {@code bytes} are not copied, and must not change. */
  public AccessUnit(Format format, ByteBuffer bytes, long dts, long pts, boolean randomAccess) {
    this.format = format;
    this.bytes = bytes.duplicate();
    this.dts = dts;
    this.pts = pts;
    this.randomAccess = randomAccess;
  }

  /** The PID that it came on; 0x1FFF if it is not from a transport stream. */
  public int pid() {
    return pid;
  }

  public Format format() {
    return format;
  }

  /** When it is decoded. */
  public long dts() {
    return dts;
  }

  /** When it is presented. */
  public long pts() {
    return pts;
  }

  /** Whether a decoder can start here. */
  public boolean randomAccess() {
    return randomAccess;
  }

  /** Whether it completes the frame that the unit before it began. */
  public boolean secondField() {
    return secondField;
  }

  /** How many damaged audio frames are known to be missing just before it. */
  public int lostBefore() {
    return lostBefore;
  }

  /** The stream's own bytes, with no copy made. Do not change them. */
  public ByteBuffer bytes() {
    return bytes.duplicate();
  }

  /**
   * The access unit delimiter that ISO/IEC 13818-1 requires before those bytes, if they are H.264
   * or HEVC and lack one. Otherwise it is empty.
   */
  public byte[] delimiter() {
    return delimiter.clone();
  }

  /** A copy of the delimiter and the bytes together: what a PES packet should carry. */
  public byte[] data() {
    byte[] data = Arrays.copyOf(delimiter, size());
    bytes.get(bytes.position(), data, delimiter.length, bytes.remaining());
    return data;
  }

  /** The length of {@link #data}. */
  public int size() {
    return delimiter.length + bytes.remaining();
  }

  /** This unit at other times. */
  public AccessUnit at(long newDts, long newPts) {
    AccessUnit copy = new AccessUnit(format, bytes, newDts, newPts, randomAccess);
    copy.pid = pid;
    copy.delimiter = delimiter;
    copy.secondField = secondField;
    copy.lostBefore = lostBefore;
    return copy;
  }

  /** This unit, as one of that PID. */
  public AccessUnit onPid(int newPid) {
    AccessUnit copy = at(dts, pts);
    copy.pid = newPid;
    return copy;
  }

  /**
   * This unit as a picture, with its {@link #delimiter} and whether it is a {@link #secondField}.
   */
  public AccessUnit asPicture(byte[] missingDelimiter, boolean isSecondField) {
    AccessUnit copy = at(dts, pts);
    copy.delimiter = missingDelimiter.clone();
    copy.secondField = isSecondField;
    return copy;
  }

  /** This unit, with so many frames {@link #lostBefore} it. */
  public AccessUnit afterLossOf(int frames) {
    AccessUnit copy = at(dts, pts);
    copy.lostBefore = frames;
    return copy;
  }

  @Override
  public String toString() {
    return format
        + ", "
        + size()
        + " bytes"
        + (pts == NO_TIME ? "" : ", PTS " + pts + ", DTS " + dts);
  }
}
