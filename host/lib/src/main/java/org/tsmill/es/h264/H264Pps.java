package org.tsmill.es.h264;

import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.MalformedException;

/** An H.264 picture parameter set (7.3.2.2), as far as slice headers depend on it. */
final class H264Pps {
  static final int MAX_ID = 255;

  final int id;
  final int spsId;
  final boolean hasBottomFieldOrder;
  final int forwardReferences;
  final int backwardReferences;
  final boolean weightsP;
  final boolean weightsB;
  final boolean hasRedundantCount;

  H264Pps(Bits bits) throws MalformedException {
    id = bits.unsigned(MAX_ID);
    spsId = bits.unsigned(H264Sps.MAX_ID);
    bits.skip(1); // entropy_coding_mode_flag
    hasBottomFieldOrder = bits.flag();
    int sliceGroups = bits.unsigned(7) + 1;
    if (sliceGroups > 1) {
      skipSliceGroupMap(bits, sliceGroups);
    }
    forwardReferences = bits.unsigned(31) + 1;
    backwardReferences = bits.unsigned(31) + 1;
    weightsP = bits.flag();
    weightsB = bits.read(2) == 1;
    bits.skipCodes(3); // quantisers
    bits.skip(2);
    hasRedundantCount = bits.flag();
  }

  private static void skipSliceGroupMap(Bits bits, int groups) throws MalformedException {
    switch (bits.unsigned(6)) {
      case 0 -> bits.skipCodes(groups);
      case 2 -> bits.skipCodes(2 * (groups - 1));
      case 3, 4, 5 -> {
        bits.skip(1);
        bits.skipCodes(1);
      }
      case 6 -> {
        int bitsPerUnit = 32 - Integer.numberOfLeadingZeros(groups - 1);
        bits.skip((bits.unsigned(1 << 20) + 1) * bitsPerUnit);
      }
      default -> {}
    }
  }
}
