package org.tsmill.es;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.es.frame.Bytes;
import org.tsmill.es.frame.CodecRules;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.frame.Framer;
import org.tsmill.es.frame.Skip;
import org.tsmill.es.mpeg2.MpegVideoFramer;

/** Finds a stream's codec from its content. */
public final class Probe {

  /** So many audio frames in a row do not come about by chance. */
  private static final int CONVINCING_RUN = 4;

  private static final int RUN_AMONG_JUNK = 64;

  private Probe() {}

  /**
   * The codec that a PES packet's data opens like, which is only a hint for audio; null if none.
   */
  public static @Nullable Codec opening(byte[] data, int offset, int length) {
    List<Codec> families = CodecTable.families();
    Codec found = null;
    for (int i = 0;
        found == null && length >= CodecRules.OPENING_SIZE && i < families.size();
        i++) {
      found = CodecTable.rules(families.get(i)).opening(data, offset, length);
    }
    return found;
  }

  /**
   * The codec of these bytes, which may start and end in mid-frame; null if they do not show it, in
   * which case more of them may. Video needs its parameter sets and the start of a picture. Audio
   * frames must fill half the bytes.
   */
  public static @Nullable Codec guess(byte[] data, int offset, int length) {
    return guess(data, offset, length, false);
  }

  /**
   * As the other form does.
   *
   * @param lastChance whether a run of audio frames will do, however much junk is around it
   */
  public static @Nullable Codec guess(byte[] data, int offset, int length, boolean lastChance) {
    // Slices of MPEG-2 video can pass for NAL units; its other start codes never can.
    boolean mayBeNal =
        countStartCodes(data, offset, offset + length, MpegVideoFramer.EXTENSION) < 2;
    for (Codec codec : CodecTable.families()) {
      boolean hasNalUnits = codec == Codec.H264 || codec == Codec.HEVC;
      if (CodecTable.rules(codec).describesItself() && (mayBeNal || !hasNalUnits)) {
        Trial trial = Trial.of(codec, data, offset, length);
        if (codec.isVideo() ? trial.showsVideo() : trial.showsAudio(length, lastChance)) {
          return trial.found;
        }
      }
    }
    return null;
  }

  /**
   * Whether one unbroken run of audio frames explains more than {@code rival} of these bytes, and
   * most of them.
   */
  public static boolean isAudioThroughout(byte[] data, int offset, int length, long rival) {
    return CodecTable.families().stream()
        .filter(Codec::isAudio)
        .anyMatch(
            codec ->
                Trial.of(codec, data, offset, length).longestRunBytes
                    > Math.max(rival, length / 2));
  }

  /** Whether bytes open as nearly all video does, which may show its codec only much later. */
  public static boolean opensWithStartCode(byte[] data, int offset, int length) {
    return length >= 4 && Bytes.afterOpeningStartCode(data, offset) >= 0;
  }

  /** How many start codes have this value; all of them if it is negative. */
  public static int countStartCodes(byte[] data, int from, int to, int value) {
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
    long runBytes;
    long longestRunBytes;
    long framedBytes;
    long tagBytes;

    static Trial of(Codec codec, byte[] data, int offset, int length) {
      Trial trial = new Trial();
      Framer framer = CodecTable.framer(codec, trial);
      framer.push(data, offset, length);
      framer.end();
      return trial;
    }

    boolean showsVideo() {
      return hasEntry || frames > damaged;
    }

    boolean showsAudio(int length, boolean lastChance) {
      boolean fillsHalf = 2 * framedBytes >= length - tagBytes;
      if (longestRun < CONVINCING_RUN) {
        return fillsHalf && startsClean;
      }
      boolean mpegAudio = found == Codec.MP2 || found == Codec.MP3;
      return fillsHalf || (lastChance && (!mpegAudio || standsOutFromJunk(length)));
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
      runBytes += frame.length();
      longestRunBytes = Math.max(longestRunBytes, runBytes);
    }

    @Override
    public void skipped(long offset, long length, Skip reason) {
      if (reason == Skip.TAG) {
        tagBytes += length;
      } else {
        run = 0;
        runBytes = 0;
      }
    }

    @Override
    public void damaged(long offset) {
      damaged++;
    }
  }
}
