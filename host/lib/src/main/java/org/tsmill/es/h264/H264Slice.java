package org.tsmill.es.h264;

import java.util.Map;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.MalformedException;

/** An H.264 slice header (7.3.3). */
final class H264Slice {
  private static final int P = 0;
  private static final int B = 1;
  private static final int SP = 3;
  private static final int RESET_OPERATION = 5;

  final H264Sps sps;
  final boolean idr;
  final boolean reference;
  final int frameNum;
  final boolean field;
  final boolean bottomField;
  final int orderLsb;

  /** delta_pic_order_cnt[0]. */
  final int orderDelta;

  /** delta_pic_order_cnt_bottom or delta_pic_order_cnt[1]. */
  final int bottomOrderDelta;

  final boolean redundant;
  final boolean hasFirstMacroblock;

  private final H264Pps pps;
  private final int type;
  private final long idrId;
  private final Bits rest;

  /** Reads as far as is needed to tell pictures apart. */
  H264Slice(
      Bits bits,
      boolean idr,
      boolean reference,
      Map<Integer, H264Sps> sequenceSets,
      Map<Integer, H264Pps> pictureSets)
      throws MalformedException {
    this.idr = idr;
    this.reference = reference;
    long firstMacroblock = bits.unsigned();
    type = bits.unsigned(9) % 5;
    pps = MalformedException.known(pictureSets.get(bits.unsigned(H264Pps.MAX_ID)));
    sps = MalformedException.known(sequenceSets.get(pps.spsId));
    int colourPlane = sps.separateColourPlanes ? bits.read(2) : 0;
    hasFirstMacroblock = firstMacroblock == 0 && colourPlane == 0;
    frameNum = bits.read(sps.frameNumBits);
    field = !sps.framesOnly && bits.flag();
    bottomField = field && bits.flag();
    idrId = idr ? bits.unsigned() : 0;
    boolean hasDeltas = sps.orderType == 1 && !sps.orderDeltasAlwaysZero;
    orderLsb = bits.read(sps.orderLsbBits);
    orderDelta = hasDeltas ? bits.signed() : 0;
    boolean hasBottomDelta = (sps.orderType == 0 || hasDeltas) && pps.hasBottomFieldOrder && !field;
    bottomOrderDelta = hasBottomDelta ? bits.signed() : 0;
    redundant = pps.hasRedundantCount && bits.unsigned() > 0;
    rest = bits;
  }

  boolean intra() {
    return type != P && type != B && type != SP;
  }

  /** 7.4.1.2.4, but for the parameter set id, which may change within a picture. */
  boolean samePictureAs(H264Slice other) {
    return frameNum == other.frameNum
        && field == other.field
        && bottomField == other.bottomField
        && reference == other.reference
        && idr == other.idr
        && idrId == other.idrId
        && orderLsb == other.orderLsb
        && orderDelta == other.orderDelta
        && bottomOrderDelta == other.bottomOrderDelta;
  }

  /** Reads on, to find whether memory management operation 5 resets the counts. Call it once. */
  boolean readsReset() throws MalformedException {
    if (idr || !reference) {
      return false;
    }
    if (!intra()) {
      skipPrediction();
    }
    if (!rest.flag()) { // adaptive_ref_pic_marking_mode_flag
      return false;
    }
    for (int operation = rest.unsigned(6); operation != 0; operation = rest.unsigned(6)) {
      if (operation == RESET_OPERATION) {
        return true;
      }
      rest.skipCodes(operation == 3 ? 2 : 1);
    }
    return false;
  }

  private void skipPrediction() throws MalformedException {
    boolean twoLists = type == B;
    rest.skip(twoLists ? 1 : 0); // direct_spatial_mv_pred_flag
    int references = pps.forwardReferences + (twoLists ? pps.backwardReferences : 0);
    if (rest.flag()) {
      references = rest.unsigned(31) + 1 + (twoLists ? rest.unsigned(31) + 1 : 0);
    }
    for (int list = 0; list < (twoLists ? 2 : 1); list++) {
      if (rest.flag()) { // 7.3.3.1
        while (rest.unsigned(3) != 3) {
          rest.skipCodes(1);
        }
      }
    }
    if (twoLists ? pps.weightsB : pps.weightsP) { // 7.3.3.2
      rest.skipCodes(sps.hasChromaArrays ? 2 : 1);
      for (int i = 0; i < references; i++) {
        rest.skipCodes(rest.flag() ? 2 : 0);
        rest.skipCodes(sps.hasChromaArrays && rest.flag() ? 4 : 0);
      }
    }
  }
}
