package org.tsmill.es.hevc;

import static org.tsmill.es.frame.MalformedException.known;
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

/** HEVC in the byte stream format of annex B (7.4.2.4.4). Higher layers go with the base layer. */
public final class HevcFramer extends StartCodeFramer {
  // NAL unit types (table 7-1).
  private static final int RADL_N = 6;
  private static final int RASL_N = 8;
  private static final int RASL_R = 9;
  private static final int BLA_W_LP = 16;
  private static final int IDR_W_RADL = 19;
  private static final int IDR_N_LP = 20;
  private static final int CRA = 21;
  private static final int VPS = 32;
  private static final int SPS = 33;
  private static final int PPS = 34;
  private static final int DELIMITER = 35;
  private static final int END_OF_SEQUENCE = 36;
  private static final int END_OF_BITSTREAM = 37;
  private static final int PREFIX_SEI = 39;

  private static final int MAX_PPS_ID = 63;
  private static final int SLICE_HEAD = 24;

  /** What slice headers need of a picture parameter set (7.3.2.3). */
  private record Pps(int spsId, boolean hasOutputFlag, int extraSliceBits) {}

  private final Map<Integer, HevcVps> videoSets = new HashMap<>();
  private final Map<Integer, HevcSps> sequenceSets = new HashMap<>();
  private final Map<Integer, Pps> pictureSets = new HashMap<>();
  private NalHeaders headers = new NalHeaders();
  private @Nullable HevcSps latestSps;
  private boolean started;
  private boolean sequenceEnded = true;
  private long count;

  /** The count of prevTid0Pic (8.3.1). */
  private long anchorCount;

  public HevcFramer(Listener listener) {
    super(listener, true);
  }

  @Override
  public int headSize(int firstByte) {
    int type = firstByte >> 1;
    return (type >= VPS && type <= PPS) || type == PREFIX_SEI ? MAX_HEAD : SLICE_HEAD;
  }

  @Override
  public void unit(long offset, byte[] head, int length) throws MalformedException {
    Bits bits = Bits.ofNal(head, 0, length);
    require(!bits.flag()); // forbidden_zero_bit
    int type = bits.read(6);
    int layer = bits.read(6);
    int temporalId = bits.read(3) - 1;
    require(temporalId >= 0);
    headers.unit(offset, type == DELIMITER && layer == 0);
    if (layer > 0) {
      return;
    }
    if (opensAccessUnit(type)) {
      borders.header(offset);
    }
    switch (type) {
      case VPS -> {
        HevcVps vps = HevcVps.read(bits);
        videoSets.put(vps.id(), vps);
        headers.parameterSet(VPS, vps.id(), head, length);
      }
      case SPS -> {
        HevcSps sps = new HevcSps(bits, videoSets);
        sequenceSets.put(sps.id, sps);
        headers.parameterSet(SPS, sps.id, head, length);
        latestSps = sps;
      }
      case PPS -> {
        int id = bits.unsigned(MAX_PPS_ID);
        int spsId = bits.unsigned(HevcSps.MAX_ID);
        bits.skip(1);
        pictureSets.put(id, new Pps(spsId, bits.flag(), bits.read(3)));
        headers.parameterSet(PPS, id, head, length);
      }
      case PREFIX_SEI -> headers.sei(bits);
      case END_OF_SEQUENCE, END_OF_BITSTREAM -> sequenceEnded = true;
      default -> {
        if (type <= RASL_R || (type >= BLA_W_LP && type <= CRA)) {
          try {
            slice(offset, type, temporalId, bits);
          } finally {
            headers.reset();
          }
        }
      }
    }
  }

  private static boolean opensAccessUnit(int type) {
    return (type >= VPS && type <= DELIMITER)
        || type == PREFIX_SEI
        || (type >= 41 && type <= 44)
        || (type >= 48 && type <= 55);
  }

  /** 7.3.6.1. */
  private void slice(long offset, int type, int temporalId, Bits bits) throws MalformedException {
    HevcSps sps = latestSps;
    if (sps == null) {
      // All up to here is skipped, so nothing of it may be relied on.
      borders.continuation(offset);
      pictureSets.clear();
      headers = new NalHeaders();
      return;
    }
    boolean firstSegment = bits.hasMoreBytes() && bits.flag();
    if (started && !firstSegment && !headers.delimited()) {
      borders.continuation(offset);
      return;
    }
    // A picture that cannot be read still takes its time, beside the one before it.
    boolean entry = false;
    boolean restarts = false;
    try {
      require(firstSegment);
      bits.skip(type >= BLA_W_LP ? 1 : 0);
      Pps pps = known(pictureSets.get(bits.unsigned(MAX_PPS_ID)));
      sps = known(sequenceSets.get(pps.spsId));
      bits.skip(pps.extraSliceBits);
      bits.unsigned(2); // slice_type
      bits.skip((pps.hasOutputFlag ? 1 : 0) + (sps.separateColourPlanes ? 2 : 0));
      int lsb = type == IDR_W_RADL || type == IDR_N_LP ? 0 : bits.read(sps.orderLsbBits);
      entry = type >= BLA_W_LP;
      restarts = entry && (type != CRA || sequenceEnded);
      sequenceEnded &= !entry;
      count = restarts ? lsb : DisplayOrder.unwrap(lsb, sps.orderLsbBits, anchorCount);
      // Below the leading pictures, odd types are references.
      if (temporalId == 0 && (entry || (type < RADL_N && type % 2 == 1))) {
        anchorCount = count;
      }
    } finally {
      Traits.Access access = Traits.Access.of(entry, type == RASL_N || type == RASL_R);
      openPicture(offset, sps, temporalId, access, restarts);
    }
  }

  private void openPicture(
      long offset, HevcSps sps, int temporalId, Traits.Access access, boolean restarts) {
    int picStruct = sps.hasPicStruct ? headers.picStruct(0) : 0;
    int fields = sps.picturesAreFields ? 1 : Vui.fieldsOfFrame(picStruct);
    DisplayOrder order =
        new DisplayOrder(count, restarts, false, sps.reorderDepth, DisplayOrder.DEEPEST);
    // 7.4.2.2: a delimiter has the temporal id of its access unit.
    byte[] delimiter = {0, 0, 0, 1, DELIMITER << 1, (byte) (temporalId + 1), 0x50};
    Preamble preamble =
        headers.preamble(borders.nextStart(offset), delimiter, access == Traits.Access.RANDOM);
    borders.picture(offset, new Traits(sps.format, fields, access, order, preamble));
    started = true;
  }
}
