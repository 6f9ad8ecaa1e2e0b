package org.tsmill.es;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a stream's codec by trying each framer on its first bytes. */
public final class Probe {
  private static final List<Codec> AUDIO =
      List.of(Codec.AAC_ADTS, Codec.AC3, Codec.MP2, Codec.AAC_LATM);

  /** So many audio frames in a row do not come about by chance. */
  private static final int CONVINCING_RUN = 4;

  private static final int RUN_AMONG_JUNK = 64;

  private Probe() {}

  /**
   * The codec of these bytes, which may start and end in mid-frame; null if they do not show it, in
   * which case more of them may. Video needs its parameter sets and the start of a picture. Audio
   * frames must fill half the bytes.
   */
  public static @Nullable Codec guess(byte[] data, int offset, int length) {
    return guess(data, offset, length, false);
  }

  /**
   * @param lastChance whether a run of audio frames will do, however much junk is around it
   */
  static @Nullable Codec guess(byte[] data, int offset, int length, boolean lastChance) {
    // Slices of MPEG-2 video can pass for NAL units; its other start codes never can.
    boolean mayBeNal =
        countStartCodes(data, offset, offset + length, MpegVideoFramer.EXTENSION) < 2;
    for (Codec codec : List.of(Codec.MPEG2_VIDEO, Codec.H264, Codec.HEVC, Codec.DIRAC)) {
      if (mayBeNal || (codec != Codec.H264 && codec != Codec.HEVC)) {
        Trial trial = Trial.of(codec, data, offset, length);
        if (trial.hasEntry || trial.frames > trial.damaged) {
          return trial.found;
        }
      }
    }
    for (Codec codec : AUDIO) {
      Trial trial = Trial.of(codec, data, offset, length);
      boolean fillsHalf = 2 * trial.framedBytes >= length - trial.tagBytes;
      if (trial.longestRun >= CONVINCING_RUN
          ? fillsHalf || (lastChance && (codec != Codec.MP2 || trial.standsOutFromJunk(length)))
          : fillsHalf && trial.startsClean) {
        return trial.found;
      }
    }
    return null;
  }

  /** What a file that starts with these bytes, and is no transport stream, is; null if unknown. */
  public static @Nullable String describe(byte[] head) {
    String container = Refusals.otherContainer(head, 0, head.length);
    Codec codec = container == null ? guess(head, 0, head.length) : null;
    return codec == null ? container : "an elementary stream (" + codec + ")";
  }

  /** Whether a file that starts with these bytes is in tsmill's frame-numbered syntax. */
  public static boolean isFrameNumbered(byte[] head) {
    return Refusals.isFrameNumbered(head, 0, head.length);
  }

  /** How many start codes have this value; all of them if it is negative. */
  static int countStartCodes(byte[] data, int from, int to, int value) {
    int count = 0;
    int at = Bytes.indexOf(Bytes.START_CODE, data, from, to - 1);
    while (at >= 0) {
      count += value < 0 || (data[at + 3] & 0xFF) == value ? 1 : 0;
      at = Bytes.indexOf(Bytes.START_CODE, data, at + 3, to - 1);
    }
    return count;
  }

  /** What one framer makes of the bytes. */
  private static final class Trial implements Framer.Listener {
    @Nullable Codec found;
    boolean startsClean;
    boolean hasEntry;
    int frames;
    int damaged;
    int run;
    int longestRun;
    long framedBytes;
    long tagBytes;

    static Trial of(Codec codec, byte[] data, int offset, int length) {
      Trial trial = new Trial();
      Framer framer = Framer.of(codec, trial);
      framer.push(data, offset, length);
      framer.end();
      return trial;
    }

    /** Programs and other binary files hold short runs of what looks like MPEG audio. */
    boolean standsOutFromJunk(int length) {
      return 8 * framedBytes >= length - tagBytes || longestRun >= RUN_AMONG_JUNK;
    }

    @Override
    public void frame(Frame frame) {
      if (frames++ == 0) {
        found = frame.format().codec();
        startsClean = frame.offset() == tagBytes;
      }
      hasEntry |= frame.randomAccess();
      framedBytes += frame.length();
      longestRun = Math.max(longestRun, ++run);
    }

    @Override
    public void skipped(long offset, long length, Skip reason) {
      if (reason == Skip.TAG) {
        tagBytes += length;
      } else {
        run = 0;
      }
    }

    @Override
    public void damaged(long offset) {
      damaged++;
    }
  }
}
