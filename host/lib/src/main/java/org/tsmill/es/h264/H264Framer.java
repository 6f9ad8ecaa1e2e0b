package org.tsmill.es.h264;

import static org.tsmill.es.frame.MalformedException.require;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.DisplayOrder;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Preamble;
import org.tsmill.es.frame.StartCodeFramer;
import org.tsmill.es.frame.Traits;
import org.tsmill.es.nal.NalHeaders;
import org.tsmill.es.nal.Vui;

/** H.264 in the byte stream format of annex B (7.4.1.2.3). Each field is an access unit. */
public final class H264Framer extends StartCodeFramer {
  private static final int SLICE = 1;
  private static final int PARTITION_A = 2;
  private static final int IDR_SLICE = 5;
  private static final int SEI = 6;
  private static final int SPS = 7;
  private static final int PPS = 8;
  private static final int DELIMITER = 9;
  private static final int OTHER_LAYER_SLICE = 20;

  /** Room for a slice header with a full table of prediction weights. */
  private static final int SLICE_HEAD = 1024;

  private static final byte[] ANY_PICTURE_DELIMITER = {0, 0, 0, 1, DELIMITER, (byte) 0xF0};

  private final Map<Integer, H264Sps> sequenceSets = new HashMap<>();
  private final Map<Integer, H264Pps> pictureSets = new HashMap<>();
  private final H264OrderCounter counter = new H264OrderCounter();
  private NalHeaders headers = new NalHeaders();
  private @Nullable H264Sps latestSps;

  private boolean started;

  /** The first slice of the open picture; null if it could not be read. */
  private @Nullable H264Slice picture;

  private boolean hasFirstMacroblock;
  private boolean awaitingSecondField;
  private int pairFrameNum;
  private long count;
  private boolean marksEntries;

  /** Pictures with a count below this lead the last random access point. */
  private long leadingBelow = Long.MIN_VALUE;

  public H264Framer(Listener listener) {
    super(listener, true);
  }

  @Override
  public int headSize(int firstByte) {
    return switch (firstByte & 0x1F) {
      case SLICE, PARTITION_A, IDR_SLICE -> SLICE_HEAD;
      case SEI, SPS, PPS -> MAX_HEAD;
      default -> 1;
    };
  }

  @Override
  public void unit(long offset, byte[] head, int length) throws MalformedException {
    require(head[0] >= 0); // forbidden_zero_bit
    int type = head[0] & 0x1F;
    Bits bits = Bits.ofNal(head, 1, length);
    headers.unit(offset, type == DELIMITER);
    if ((type >= SEI && type <= DELIMITER) || (type >= 14 && type <= 18)) {
      borders.header(offset);
    }
    switch (type) {
      case SLICE, PARTITION_A, IDR_SLICE -> {
        try {
          slice(offset, head, length);
        } finally {
          headers.reset();
        }
      }
      case SEI -> headers.sei(bits);
      case SPS -> {
        H264Sps sps = new H264Sps(bits);
        sequenceSets.put(sps.id, sps);
        headers.parameterSet(SPS, sps.id, head, length);
        latestSps = sps;
      }
      case PPS -> {
        H264Pps pps = new H264Pps(bits);
        pictureSets.put(pps.id, pps);
        headers.parameterSet(PPS, pps.id, head, length);
      }
      case OTHER_LAYER_SLICE -> {
        if (started && !headers.delimited()) {
          borders.continuation(offset);
          headers.reset();
        }
      }
      default -> {}
    }
  }

  private void slice(long offset, byte[] head, int length) throws MalformedException {
    H264Sps sps = latestSps;
    if (sps == null) {
      // All up to here is skipped, so nothing of it may be relied on.
      borders.continuation(offset);
      pictureSets.clear();
      headers = new NalHeaders();
      return;
    }
    boolean idr = (head[0] & 0x1F) == IDR_SLICE;
    boolean reference = (head[0] & 0x60) != 0;
    H264Slice slice;
    try {
      slice = new H264Slice(Bits.ofNal(head, 1, length), idr, reference, sequenceSets, pictureSets);
    } catch (MalformedException e) {
      unreadableSlice(offset, sps, length > 1 && head[1] < 0);
      throw e;
    }
    if (!opensPicture(slice)) {
      hasFirstMacroblock |= slice.hasFirstMacroblock;
      borders.continuation(offset);
      return;
    }
    boolean resets = false;
    try {
      resets = slice.readsReset();
    } finally {
      openPicture(offset, slice, resets);
    }
  }

  private boolean opensPicture(H264Slice slice) {
    if (!started || headers.delimited()) {
      return true;
    }
    // Joined files may have two pictures in a row with the same header.
    boolean startsOver = slice.hasFirstMacroblock && hasFirstMacroblock;
    return !slice.redundant && (startsOver || (picture != null && !slice.samePictureAs(picture)));
  }

  /** A picture that cannot be read still takes its time, beside the one before it. */
  private void unreadableSlice(long offset, H264Sps sps, boolean atFirstMacroblock) {
    if (started && !headers.delimited() && !atFirstMacroblock) {
      borders.continuation(offset);
      return;
    }
    int fields = picture != null && picture.field ? 1 : 2;
    open(offset, sps, fields, Traits.Access.DEPENDENT, false, awaitingSecondField);
    awaitingSecondField = false;
    picture = null;
    hasFirstMacroblock = true;
  }

  private void openPicture(long offset, H264Slice slice, boolean resets) {
    boolean secondField =
        awaitingSecondField
            && picture != null
            && slice.field
            && slice.bottomField != picture.bottomField
            && slice.frameNum == pairFrameNum
            && !slice.idr
            && !resets;
    awaitingSecondField = slice.field && !secondField;
    pairFrameNum = resets ? 0 : slice.frameNum;
    picture = slice;
    hasFirstMacroblock = slice.hasFirstMacroblock;
    long ownCount = counter.next(slice, resets);
    count = secondField ? count : ownCount;

    boolean entry = !secondField && isEntry(slice);
    if (entry || resets) {
      leadingBelow = slice.idr || resets ? Long.MIN_VALUE : count;
    }
    H264Sps sps = slice.sps;
    int picStruct = sps.hasPicStruct ? headers.picStruct(sps.bitsBeforePicStruct) : 0;
    int fields = slice.field ? 1 : Vui.fieldsOfFrame(picStruct);
    Traits.Access access = Traits.Access.of(entry, count < leadingBelow);
    open(offset, sps, fields, access, slice.idr || resets, secondField);
  }

  /** Later pictures may refer back past a bare I picture, so it counts only for want of better. */
  private boolean isEntry(H264Slice slice) {
    if (slice.idr || headers.recoveryPoint()) {
      marksEntries = true;
      return true;
    }
    return slice.intra() && slice.reference && (!marksEntries || headers.hasParameterSet(SPS));
  }

  private void open(
      long offset,
      H264Sps sps,
      int fields,
      Traits.Access access,
      boolean restarts,
      boolean secondField) {
    DisplayOrder order =
        sps.orderType == 2
            ? new DisplayOrder(count, restarts, secondField, 0, 0)
            : new DisplayOrder(
                count, restarts, secondField, sps.reorderDepth, DisplayOrder.DEEPEST);
    Preamble preamble =
        headers.preamble(
            borders.nextStart(offset), ANY_PICTURE_DELIMITER, access == Traits.Access.RANDOM);
    borders.picture(offset, new Traits(sps.format, fields, access, order, preamble));
    started = true;
  }
}
