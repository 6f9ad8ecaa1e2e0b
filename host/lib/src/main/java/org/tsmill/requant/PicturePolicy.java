package org.tsmill.requant;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How one picture is requantised. All follows from the price of a bit: the squared error that is
 * accepted to save one.
 */
final class PicturePolicy {
  /** A value times its matrix entry is 32 times the coefficient (7.4.2.3). */
  static final int ERROR_UNIT = 32 * 32;

  /** Above the square of any coefficient, and low enough for sums of prices to fit a long. */
  private static final double MAX_PRICE = 1e9;

  /** Below this price, over the square of the step, too little goes to repay the parsing. */
  private static final double IDLE_PRICE = 0.16;

  /** What a small coefficient costs at the least, where it is usually found. */
  private static final double LEAST_BITS = 4;

  /** Less, since the matrix makes many intra coefficients weigh more than is typical. */
  private static final double LEAST_INTRA_BITS = 2;

  /** The share by which a step may be off before it is worth changing. */
  private static final double NEAR_ENOUGH = 0.3;

  // The typical spread: a magnitude m has the share m^-DECAY, and takes BITS + SLOPE * log2(m).
  private static final double MODEL_BITS = 5;
  private static final double MODEL_SLOPE = 2.3;
  private static final double MODEL_DECAY = 2;
  private static final int MODEL_MAGNITUDES = 48;
  private static final double[] SHARE = new double[MODEL_MAGNITUDES + 1];
  private static final double[] BITS = new double[MODEL_MAGNITUDES + 1];

  static {
    for (int magnitude = 1; magnitude <= MODEL_MAGNITUDES; magnitude++) {
      SHARE[magnitude] = StrictMath.pow(magnitude, -MODEL_DECAY);
      BITS[magnitude] = MODEL_BITS + MODEL_SLOPE * StrictMath.log(magnitude) / StrictMath.log(2);
    }
  }

  private final Headers headers;
  private final @Nullable CoefficientRule[] rules = new CoefficientRule[32 * 32 * 2];
  private final int[] newCodes = new int[32];

  // The squares of the matrices for luma and chroma, in the order of the scan.
  private final int[][] intraWeights = new int[2][64];
  private final int[][] nonIntraWeights = new int[2][64];

  /** In {@link #ERROR_UNIT}s. */
  long price;

  PicturePolicy(Headers headers) {
    this.headers = headers;
  }

  void startPicture() {
    for (int component = 0; component < 2; component++) {
      square(headers.matrix(true, component), intraWeights[component]);
      square(headers.matrix(false, component), nonIntraWeights[component]);
    }
  }

  void setPrice(double squaredError) {
    price = (long) (Math.min(squaredError, MAX_PRICE) * ERROR_UNIT);
    Arrays.fill(rules, null);
    Arrays.fill(newCodes, 0);
  }

  /** Whether a slice with this quantiser is coarse enough as it is. */
  boolean spares(int scaleCode) {
    double scale = headers.scale(scaleCode);
    return price < IDLE_PRICE * 4 * scale * scale * typicalWeight(headers.type() == PictureType.I);
  }

  /** Stays with the output's quantiser if that is nearly right, since a change costs bits. */
  CoefficientRule rule(int scaleCode, int codeInForce, boolean intra) {
    int newCode = newScaleCode(scaleCode);
    if (newCode != codeInForce && newCode != scaleCode && codeInForce >= scaleCode) {
      int miss = Math.abs(headers.scale(codeInForce) - headers.scale(newCode));
      newCode = miss <= NEAR_ENOUGH * headers.scale(newCode) ? codeInForce : newCode;
    }
    int index = (scaleCode << 5 | newCode) << 1 | (intra ? 1 : 0);
    CoefficientRule rule = rules[index];
    if (rule == null) {
      rule = newRule(scaleCode, newCode, intra);
      rules[index] = rule;
    }
    return rule;
  }

  /** Intra macroblocks among others get the same, since each change of quantiser costs bits. */
  int newScaleCode(int scaleCode) {
    if (newCodes[scaleCode] == 0) {
      newCodes[scaleCode] = bestScaleCode(scaleCode, headers.type() == PictureType.I);
    }
    return newCodes[scaleCode];
  }

  private CoefficientRule newRule(int scaleCode, int newCode, boolean intra) {
    Rescaling rescaling = new Rescaling(headers.scale(scaleCode), headers.scale(newCode), intra);
    return new CoefficientRule(
        newCode,
        rescaling,
        intra ? headers.intraCodes : CoefficientCodes.ZERO,
        intra ? intraWeights : nonIntraWeights,
        price * (intra ? LEAST_INTRA_BITS : LEAST_BITS) / typicalWeight(intra));
  }

  /**
   * The quantiser that pays best on a typical spread of magnitudes. The old values lie on a
   * lattice, so some ratios of the steps fit far better than their neighbours.
   */
  private int bestScaleCode(int scaleCode, boolean intra) {
    double weight = typicalWeight(intra);
    int best = 31;
    double bestProfit = 0;
    for (int code = scaleCode; code < 32; code++) {
      Rescaling rescaling = new Rescaling(headers.scale(scaleCode), headers.scale(code), intra);
      double profit = 0;
      for (int magnitude = 1; magnitude <= MODEL_MAGNITUDES; magnitude++) {
        int kept = rescaling.apply(magnitude);
        double net = rescaling.gain(magnitude, kept) * weight - price * BITS[kept];
        profit += net > 0 ? SHARE[magnitude] * net : 0;
      }
      if (profit > bestProfit) {
        bestProfit = profit;
        best = code;
      } else if (headers.scale(code) > 2 * headers.scale(best)) {
        break;
      }
    }
    return best;
  }

  private void square(int[] matrix, int[] weights) {
    int[] scan = headers.scan();
    for (int i = 0; i < weights.length; i++) {
      weights[i] = matrix[scan[i]] * matrix[scan[i]];
    }
  }

  /** Among the low frequencies, where most coefficients are. */
  private double typicalWeight(boolean intra) {
    int[] weights = (intra ? intraWeights : nonIntraWeights)[0];
    return (weights[1] + weights[5] + weights[9] + weights[14]) / 4.0;
  }
}
