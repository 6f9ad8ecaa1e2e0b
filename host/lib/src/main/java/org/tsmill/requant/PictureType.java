package org.tsmill.requant;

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
}
