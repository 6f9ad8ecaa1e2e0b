package org.tsmill.requant;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How one picture is requantised. All follows from the price of a bit: the squared error that is
 * accepted to save one.
 */
final class Policy {
  /** A value times its matrix entry is 32 times the coefficient (7.4.2.3). */
  static final int ERROR_UNIT = 32 * 32;

  /** A price at which nothing is kept, and whose sums still fit a long. */
  private static final double MAX_PRICE = 1e13;

  /** Below this price, over the square of the step, too little goes to repay the parsing. */
  private static final double IDLE_PRICE = 0.08;

  /** What a small coefficient costs at the least, where it is usually found. */
  private static final double LEAST_BITS = 5;

  private static final double MODEL_BITS = 5;
  private static final double MODEL_SLOPE = 3;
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

  /** What is done with the macroblocks of one kind and quantiser. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rule(int scaleCode, Rescaling rescaling, int[] strides) {}

  private final Headers headers;
  private final @Nullable Rule[] rules = new Rule[64];
  private final int[] newCodes = new int[32];

  /** The squares of the matrices in the order of the scan: luma, then chroma. */
  final int[] intraWeights = new int[128];

  final int[] nonIntraWeights = new int[128];

  /** In {@link #ERROR_UNIT}s. */
  long price;

  Policy(Headers headers) {
    this.headers = headers;
  }

  void startPicture() {
    int[] scan = headers.scan();
    for (int i = 0; i < 128; i++) {
      int intra = headers.matrix(true, i >= 64)[scan[i & 63]];
      int nonIntra = headers.matrix(false, i >= 64)[scan[i & 63]];
      intraWeights[i] = intra * intra;
      nonIntraWeights[i] = nonIntra * nonIntra;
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

  Rule rule(int scaleCode, boolean intra) {
    Rule rule = rules[scaleCode << 1 | (intra ? 1 : 0)];
    return rule != null ? rule : newRule(scaleCode, intra);
  }

  /** Intra macroblocks among others get the same, since each change of quantiser costs bits. */
  int newScaleCode(int scaleCode) {
    if (newCodes[scaleCode] == 0) {
      newCodes[scaleCode] = bestScaleCode(scaleCode, headers.type() == PictureType.I);
    }
    return newCodes[scaleCode];
  }

  private Rule newRule(int scaleCode, boolean intra) {
    int newCode = newScaleCode(scaleCode);
    Rescaling rescaling = new Rescaling(headers.scale(scaleCode), headers.scale(newCode), intra);
    int heaviest = 0;
    for (int weight : intra ? intraWeights : nonIntraWeights) {
      heaviest = Math.max(heaviest, weight);
    }
    int ignored = 0;
    while (ignored < CoefficientCodes.MAX_IGNORED
        && rescaling.gain(ignored + 1, rescaling.apply(ignored + 1)) * heaviest
            < price * LEAST_BITS) {
      ignored++;
    }
    CoefficientCodes codes = intra ? headers.intraCodes : CoefficientCodes.ZERO;
    Rule rule = new Rule(newCode, rescaling, codes.strides(ignored));
    rules[scaleCode << 1 | (intra ? 1 : 0)] = rule;
    return rule;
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

  /** Among the low frequencies, where most coefficients are. */
  private double typicalWeight(boolean intra) {
    int[] weights = intra ? intraWeights : nonIntraWeights;
    return (weights[1] + weights[5] + weights[9] + weights[14]) / 4.0;
  }
}
