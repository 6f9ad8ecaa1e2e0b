package org.tsmill.ts.rs;

/** GF(256) modulo x^8 + x^4 + x^3 + x^2 + 1. Its elements are 0 to 255, and their sum is XOR. */
final class GaloisField {
  /** How many elements are powers of 2: all but 0. */
  static final int ORDER = 255;

  private static final int POLYNOMIAL = 0x11D;

  private static final int[] POWERS = new int[ORDER + 1];
  private static final int[] INVERSES = new int[ORDER + 1];

  /** Of a and b, at 256 × a + b. */
  private static final byte[] PRODUCTS = new byte[256 * 256];

  static {
    POWERS[0] = 1;
    for (int i = 0; i < ORDER; i++) {
      POWERS[i + 1] = POWERS[i] << 1 ^ (POWERS[i] >> 7) * POLYNOMIAL;
    }
    for (int i = 0; i < ORDER; i++) {
      INVERSES[POWERS[i]] = POWERS[ORDER - i];
      for (int k = 0; k < ORDER; k++) {
        PRODUCTS[256 * POWERS[i] + POWERS[k]] = (byte) POWERS[(i + k) % ORDER];
      }
    }
  }

  private GaloisField() {}

  /** 2 to the power of an exponent from 0 to {@link #ORDER}. */
  static int power(int exponent) {
    return POWERS[exponent];
  }

  /** It is fastest if {@code a} is the one that stays the same from call to call. */
  static int product(int a, int b) {
    return PRODUCTS[256 * a + b] & 0xFF;
  }

  /** The divisor is not 0. */
  static int quotient(int dividend, int divisor) {
    return product(INVERSES[divisor], dividend);
  }

  /** The value at {@code x} of the polynomial whose coefficient of x^i is element i. */
  static int evaluate(int[] coefficients, int degree, int x) {
    int value = 0;
    for (int i = degree; i >= 0; i--) {
      value = product(x, value) ^ coefficients[i];
    }
    return value;
  }
}
