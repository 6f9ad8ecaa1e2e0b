package org.tsmill.requant;

import java.util.List;

/** Foretells the level at which the waiting pictures fit a budget, from what levels gave so far. */
@SuppressWarnings("EnumOrdinal") // An index that is never stored.
final class LevelControl {
  /** About how many levels make a stream smaller by a factor of e. */
  private static final double LEVELS_PER_E = 40;

  private static final int LEAST_MEMORY = 12;
  private static final int TYPES = PictureType.values().length;

  // By the type of picture. The past is a sum in which older pictures count for less.
  private final long[] waiting = new long[TYPES];
  private final double[] pastIn = new double[TYPES];
  private final double[] pastOut = new double[TYPES];
  private double pastLevels;
  private double pastPictures;
  private int waitingPictures;

  /** Starts as if a sample of the waiting pictures had been given the level that fits them all. */
  void start(List<Estimate> estimates, double budget) {
    // With no past, all that waits is expected.
    double sampleBudget = budget / expected() * sizeAt(estimates, 0);
    int level = Requantiser.COARSEST;
    for (int step = 128; step > 0; step /= 2) {
      level -= level > step && sizeAt(estimates, level - step) <= sampleBudget ? step : 0;
    }
    for (Estimate estimate : estimates) {
      remember(estimate.type(), estimate.sizeAt(0), estimate.sizeAt(level), level, 1);
    }
  }

  void expect(PictureType type, int size) {
    waiting[type.ordinal()] += size;
    waitingPictures++;
  }

  int level(double budget) {
    double excess = StrictMath.log(expected() / Math.max(1, budget));
    long level = Math.round(pastLevels / pastPictures + LEVELS_PER_E * excess);
    return (int) Math.max(1, Math.min(Requantiser.COARSEST, level));
  }

  /** The part of the budget that is due to one of the waiting pictures. */
  double share(PictureType type, int size) {
    return size * ratio(type.ordinal()) / expected();
  }

  void done(PictureType type, int size, int newSize, int level) {
    waiting[type.ordinal()] -= size;
    waitingPictures--;
    // A long memory keeps the quality even; a short one lands on the budget.
    remember(type, size, newSize, level, 1 - 1.0 / Math.max(LEAST_MEMORY, waitingPictures / 3));
  }

  private void remember(PictureType type, double size, double newSize, int level, double fading) {
    for (int i = 0; i < TYPES; i++) {
      pastIn[i] *= fading;
      pastOut[i] *= fading;
    }
    pastIn[type.ordinal()] += size;
    pastOut[type.ordinal()] += newSize;
    pastLevels = pastLevels * fading + level;
    pastPictures = pastPictures * fading + 1;
  }

  private double expected() {
    double sum = 0;
    for (int type = 0; type < TYPES; type++) {
      sum += waiting[type] * ratio(type);
    }
    return sum;
  }

  private double ratio(int type) {
    return (pastOut[type] + 1) / (pastIn[type] + 1);
  }

  private static double sizeAt(List<Estimate> estimates, int level) {
    double sum = 0;
    for (Estimate estimate : estimates) {
      sum += estimate.sizeAt(level);
    }
    return sum;
  }
}
