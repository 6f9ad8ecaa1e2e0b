package org.tsmill.requant;

import java.util.List;

/**
 * What requantising would make of a picture, at each of {@link #LEVELS}. The first size is the
 * unit's own and the last is exact; the others come from a sample of the slices, so they are rough
 * for one picture and good for the sum over a group.
 *
 * @param sizes in bytes; they never rise
 * @param errors the squared error, summed over all samples of this picture and of those expected to
 *     inherit it; they never fall
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SizeEstimate(PictureType type, int[] sizes, double[] errors) {
  public static final List<Integer> LEVELS =
      List.of(0, 48, 72, 96, 120, 144, 180, Requantiser.COARSEST);

  /** The exact size at {@link Requantiser#COARSEST}. */
  public int smallestSize() {
    return sizes[sizes.length - 1];
  }

  /** The size at any level, by interpolation. */
  public double sizeAt(double level) {
    double[] curve = new double[sizes.length];
    for (int i = 0; i < curve.length; i++) {
      curve[i] = sizes[i];
    }
    return interpolate(curve, level);
  }

  /** Takes a value for each of {@link #LEVELS}. */
  static double interpolate(double[] curve, double level) {
    int above = 1;
    while (above < curve.length - 1 && LEVELS.get(above) < level) {
      above++;
    }
    int low = LEVELS.get(above - 1);
    double share = (level - low) / (LEVELS.get(above) - low);
    return curve[above - 1] + share * (curve[above] - curve[above - 1]);
  }
}
