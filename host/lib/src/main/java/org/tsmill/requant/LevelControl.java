package org.tsmill.requant;

import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.Slice;

/**
 * Finds the level at which the waiting pictures fit a budget. Their sizes are foretold from a slice
 * here and there, and corrected by how the past ones turned out.
 */
final class LevelControl {
  /** One picture in so many is sampled: a number that keeps in time with no usual group. */
  private static final int PICTURE_STRIDE = 7;

  private static final int SLICE_STRIDE = 32;

  /** So many at the start are all sampled, and more closely, in case there are no more. */
  private static final int OPENING = 8;

  private static final int OPENING_SLICE_STRIDE = 8;
  private static final int HEADER_BYTES = 1024;

  // In pictures.
  private static final int LEAST_MEMORY = 8;
  private static final int LEVEL_MEMORY = 120;

  /** As how much past, over the budget, the forecast counts. */
  private static final double TRUST = 0.1;

  /**
   * The share of the budget by which a forecast must miss to move the level by one. Close to the
   * smallest size, the level would else leap for the sake of a few bytes.
   */
  private static final double STIFFNESS = 0.003;

  /** The error grows by a factor of e in so many levels, and the reluctance to rise with it. */
  private static final double LEVELS_PER_E = 17;

  /** So much of the stiffness is left when the budget runs out at the end. */
  private static final double END_STIFFNESS = 0.02;

  /** The first level leans to the fine side, where a wrong forecast does less harm. */
  private static final double OPENING_SLACK = 0.12;

  private final Requantiser scout = new Requantiser(warning -> {});

  // A curve has a value for each of Estimate.LEVELS.
  private final Map<PictureType, double[]> ratiosByType = new EnumMap<>(PictureType.class);
  private final ArrayDeque<double[]> waiting = new ArrayDeque<>();
  private final double[] total = new double[SizeEstimate.LEVELS.size()];
  private long pictures;

  // Sums in which older pictures count for less.
  private double foretold;
  private double written;

  private double usualLevel;
  private double largestBudget;

  void expect(Slice unit) {
    // Every level removes the stuffing, so that says nothing about the next picture.
    int size = unit.size();
    while (size > Slice.LONGEST_PREFIX && unit.array()[unit.offset() + size - 1] == 0) {
      size--;
    }
    boolean due = pictures < OPENING || pictures % PICTURE_STRIDE == 0;
    // The scout follows all headers, but needs the slices only for a sample.
    Slice seen = head(unit, due ? size : Math.min(size, HEADER_BYTES));
    PictureType type = scout.typeOf(seen);
    double[] ratios = ratiosByType.get(type);
    if (due || ratios == null) {
      ratios = sample(due ? seen : head(unit, size), ratios);
      ratiosByType.put(type, ratios);
    }
    double[] curve = new double[total.length];
    for (int i = 0; i < curve.length; i++) {
      curve[i] = ratios[i] * size;
      total[i] += curve[i];
    }
    waiting.add(curve);
    pictures++;
  }

  /** The finest that fits, from 1 up. */
  int level(double budget) {
    // Until much is written, the forecast is trusted.
    double trust = TRUST * Math.max(1, budget);
    double allowed = budget * (foretold + trust) / (written + trust);
    if (written == 0) {
      usualLevel = finestWithin(allowed * (1 + OPENING_SLACK), 0);
    }
    largestBudget = Math.max(largestBudget, budget);
    return finestWithin(allowed, STIFFNESS * Math.max(allowed, END_STIFFNESS * largestBudget));
  }

  /** The part of the budget that is due to the next picture. */
  double share(int level) {
    return SizeEstimate.interpolate(waiting.element(), level)
        / SizeEstimate.interpolate(total, level);
  }

  void done(int level, int size) {
    double[] curve = waiting.remove();
    for (int i = 0; i < curve.length; i++) {
      total[i] -= curve[i];
    }
    // A long memory keeps the quality even; a short one lands on the budget.
    double fading = 1 - 1.0 / Math.max(LEAST_MEMORY, waiting.size() / 2);
    foretold = foretold * fading + SizeEstimate.interpolate(curve, level);
    written = written * fading + size;
    usualLevel += (level - usualLevel) / LEVEL_MEMORY;
  }

  private double[] sample(Slice unit, double @Nullable [] earlier) {
    int[] sizes =
        scout.sample(unit, pictures < OPENING ? OPENING_SLICE_STRIDE : SLICE_STRIDE).sizes();
    double[] ratios = new double[sizes.length];
    for (int i = 0; i < ratios.length; i++) {
      double ratio = (double) sizes[i] / unit.size();
      ratios[i] = earlier == null ? ratio : (ratio + earlier[i]) / 2;
    }
    return ratios;
  }

  private static Slice head(Slice unit, int size) {
    return new Slice(unit.array(), unit.offset(), size, unit.prefix());
  }

  private int finestWithin(double allowed, double bytesPerLevel) {
    int level = Requantiser.COARSEST;
    for (int step = Integer.highestOneBit(level); step > 0; step /= 2) {
      int finer = level - step;
      double away = LEVELS_PER_E * StrictMath.expm1((finer - usualLevel) / LEVELS_PER_E);
      double limit = allowed + bytesPerLevel * away;
      level = finer > 0 && SizeEstimate.interpolate(total, finer) <= limit ? finer : level;
    }
    return level;
  }
}
