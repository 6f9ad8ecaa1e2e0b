package org.tsmill.requant;

import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Slice;

/** What an access unit holds. */
public enum PictureType {
  I,
  P,
  B,
  /** No MPEG-2 picture that can be requantised. */
  OTHER;

  /** Of a picture_coding_type. */
  static PictureType of(int code) {
    return switch (code) {
      case 1 -> I;
      case 2 -> P;
      case 3 -> B;
      default -> OTHER;
    };
  }

  /** What the picture header says, with no look at the other headers. */
  static PictureType claimedBy(Slice unit) {
    for (int at = unit.offset(); at + 5 < unit.offset() + unit.size(); at++) {
      if (BigEndian.get(unit.array(), at, 4) == (0x100 | Headers.PICTURE)) {
        return of(unit.array()[at + 5] >> 3 & 7);
      }
    }
    return OTHER;
  }
}
