package org.tsmill.statmux.control;

import java.util.function.IntPredicate;

/** Bisection. */
final class Bisection {
  private Bisection() {}

  /** The greatest value up to {@code high} that was seen to pass, or else {@code low}. */
  static int greatest(int low, int high, IntPredicate passes) {
    int passed = low;
    int failed = high + 1;
    for (int value = high; value > passed; value = (passed + failed) >> 1) {
      if (passes.test(value)) {
        passed = value;
      } else {
        failed = value;
      }
    }
    return passed;
  }
}
