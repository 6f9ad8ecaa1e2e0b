package org.tsmill.requant;

/** What an access unit holds. */
public enum PictureType {
  I,
  P,
  B,
  /** No MPEG-2 picture that can be requantised. */
  OTHER
}
