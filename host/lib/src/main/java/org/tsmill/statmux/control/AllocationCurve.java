package org.tsmill.statmux.control;

import java.util.List;
import org.tsmill.requant.Requantiser;
import org.tsmill.statmux.complexity.Complexity;
import org.tsmill.statmux.complexity.Complexity.Rung;
import org.tsmill.ts.Clock;

/**
 * An allocation, as it sizes one GOP's pictures. One number, the generosity, stands for all
 * programs' shares at once: 0 is the coarsest, {@link #MOST} removes nothing, and no size falls as
 * it rises. StrictMath keeps the output the same on every machine.
 */
public interface AllocationCurve {
  int MOST = 1 << 13;

  /** The level of sizes that must be met as they are. */
  int EXACT = -1;

  /** The pictures' sizes, and the requantiser's level that is expected to give them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Sizes(int level, int[] bytes) {}

  Sizes at(int generosity);

  /** The generosity sets the mean squared error, from 2^16 down to 2^-10, before the weight. */
  static AllocationCurve ofQuality(Gop gop, double weight) {
    List<Complexity> pictures = gop.complexities();
    List<Rung> rungs = pictures.get(0).rungs();
    double samples = Math.max(1, pictures.stream().mapToDouble(Complexity::samples).sum());
    double[] octaves = new double[rungs.size()];
    double error = 0;
    for (int i = 0; i < octaves.length; i++) {
      error = i == 0 ? 0 : errorAt(pictures, i, error);
      // An error of 0 has no logarithm, and one of 1/8 is lost in the master's own.
      octaves[i] = log2((error / samples + 0.125) * weight);
    }
    return generosity -> {
      double wanted = generosity == 0 ? Double.MAX_VALUE : 16 - 26.0 * generosity / MOST;
      int above = 1;
      while (above < octaves.length - 1 && octaves[above] <= wanted) {
        above++;
      }
      double part =
          wanted <= octaves[0]
              ? 0
              : Math.min(1, (wanted - octaves[above - 1]) / (octaves[above] - octaves[above - 1]));
      int[] bytes = new int[pictures.size()];
      for (int i = 0; i < bytes.length; i++) {
        int finer = pictures.get(i).rungs().get(above - 1).bytes();
        int coarser = pictures.get(i).rungs().get(above).bytes();
        bytes[i] = (int) Math.round(finer * StrictMath.pow((double) coarser / finer, part));
      }
      int finer = rungs.get(above - 1).level();
      return new Sizes(finer + (int) Math.round(part * (rungs.get(above).level() - finer)), bytes);
    };
  }

  /**
   * The generosity sets the rate that all share (the paper's equation 2), from 2^14 to 2^40 bit/s.
   *
   * @param fraction this GOP's part of it (equation 1)
   */
  static AllocationCurve ofPaper(Gop gop, double fraction) {
    double seconds = (double) (gop.end() - gop.start()) / Clock.STAMP.hertz();
    long complexity = gop.bytes();
    return generosity -> {
      double aggregate = generosity == 0 ? 0 : StrictMath.pow(2, 14 + 26.0 * generosity / MOST);
      double target = fraction * aggregate * seconds / 8;
      int[] bytes = new int[gop.complexities().size()];
      for (int i = 0; i < bytes.length; i++) {
        Complexity picture = gop.complexities().get(i);
        double share = target * picture.bytes() / complexity; // Equation 3
        bytes[i] = (int) Math.max(picture.leastBytes(), Math.min(picture.bytes(), share));
      }
      return new Sizes(EXACT, bytes);
    };
  }

  /** A GOP's term in equation 1. Its complexity is taken per second, as GOPs differ in length. */
  static double claim(Gop gop, double weight) {
    return weight * Math.sqrt((double) gop.rateOf(gop.bytes()));
  }

  /**
   * The error of a few slices may be far too low, if they miss a picture's detail. But a level
   * gives up a known error for each bit that it saves, and the bits are estimated well.
   */
  private static double errorAt(List<Complexity> pictures, int rung, double errorBefore) {
    double sampled = 0;
    double paid = 0;
    for (Complexity picture : pictures) {
      Rung finer = picture.rungs().get(rung - 1);
      Rung coarser = picture.rungs().get(rung);
      sampled += coarser.error();
      paid +=
          8.0
              * (finer.bytes() - coarser.bytes())
              * Requantiser.priceAt((finer.level() + coarser.level()) / 2);
    }
    return Math.max(sampled, errorBefore + paid);
  }

  private static double log2(double value) {
    return StrictMath.log(value) / StrictMath.log(2);
  }
}
