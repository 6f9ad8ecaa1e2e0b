package org.tsmill.ts.rs;

/** GF(256) modulo x^8 + x^4 + x^3 + x^2 + 1. Its elements are 0 to 255, and their sum is XOR. */
final class GaloisField {
  /** How many elements are powers of 2: all but 0. */
  static final int ORDER = 255;

  private static final int POLYNOMIAL = 0x11D;

  /** Two turns, so that a sum of two logarithms needs no wrap. */
  private static final int[] POWERS = new int[2 * ORDER];

  private static final int[] LOGARITHMS = new int[ORDER + 1];

  static {
    int value = 1;
    for (int exponent = 0; exponent < ORDER; exponent++) {
      POWERS[exponent] = value;
      POWERS[exponent + ORDER] = value;
      LOGARITHMS[value] = exponent;
      value = value << 1 ^ (value >> 7) * POLYNOMIAL;
    }
  }

  private GaloisField() {}

  /** 2 to the power of an exponent from 0 to {@link #ORDER}. */
  static int power(int exponent) {
    return POWERS[exponent];
  }

  static int product(int a, int b) {
    return a == 0 || b == 0 ? 0 : POWERS[LOGARITHMS[a] + LOGARITHMS[b]];
  }

  /** The divisor is not 0. */
  static int quotient(int dividend, int divisor) {
    return product(dividend, POWERS[ORDER - LOGARITHMS[divisor]]);
  }

  /** The value at {@code x} of the polynomial whose coefficient of x^i is element i. */
  static int evaluate(int[] coefficients, int degree, int x) {
    int value = 0;
    for (int i = degree; i >= 0; i--) {
      value = product(value, x) ^ coefficients[i];
    }
    return value;
  }
}
