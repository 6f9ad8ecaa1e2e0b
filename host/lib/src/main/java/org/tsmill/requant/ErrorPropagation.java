package org.tsmill.requant;

/**
 * Foretells in how many pictures an error will be seen. What is taken from an anchor is also
 * missing from all that is predicted from it, up to the next I picture. That is expected after as
 * many anchors as came before the last one.
 */
final class ErrorPropagation {
  /**
   * The share of an error that a P picture inherits. Interpolation and intra blocks lose the rest.
   */
  private static final double INHERITED = 0.8;

  /** The share that a B picture inherits from each of its anchors. */
  private static final double INHERITED_BY_B = 0.25;

  /** Until a group has been seen. */
  private static final int USUAL_ANCHORS = 4;

  private static final int USUAL_B_RUN = 2;

  private int anchorsPerGroup = USUAL_ANCHORS;
  private double bPerAnchor = USUAL_B_RUN;
  private int anchors;
  private int bFrames;
  private boolean awaitsSecondField;

  /** Takes the next picture in decode order. */
  double of(PictureType type, boolean frame) {
    boolean secondField = awaitsSecondField && !frame;
    awaitsSecondField = !frame && !secondField;
    if (!secondField) {
      count(type);
    }
    if (type == PictureType.B) {
      return 1;
    }
    // A group that has outlasted the last is likely to go on.
    int left = anchors <= anchorsPerGroup ? anchorsPerGroup - anchors : anchors / 2;
    double heirs = (1 - StrictMath.pow(INHERITED, left + 1)) / (1 - INHERITED);
    return heirs * (1 + 2 * bPerAnchor * INHERITED_BY_B);
  }

  private void count(PictureType type) {
    if (type == PictureType.I && anchors > 0) {
      anchorsPerGroup = anchors;
      bPerAnchor = (double) bFrames / anchors;
      anchors = 0;
      bFrames = 0;
    }
    if (type == PictureType.B) {
      bFrames++;
    } else {
      anchors++;
    }
  }
}
