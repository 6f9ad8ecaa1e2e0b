package org.tsmill.ts.rs;

import static org.tsmill.ts.Packet.PARITY_SIZE;
import static org.tsmill.ts.Packet.SIZE_WITH_PARITY;
import static org.tsmill.ts.rs.GaloisField.ORDER;
import static org.tsmill.ts.rs.GaloisField.evaluate;
import static org.tsmill.ts.rs.GaloisField.power;
import static org.tsmill.ts.rs.GaloisField.product;
import static org.tsmill.ts.rs.GaloisField.quotient;

import java.util.Arrays;
import org.tsmill.ts.Packet;

/**
 * Decodes RS(204,188): finds up to 8 wrong bytes among a packet and its parity. A packet with none
 * costs only the computing of its parity. It allocates nothing, so it is for one thread.
 */
public final class ErrorFinder {
  public static final int MOST_ERRORS = PARITY_SIZE / 2;
  public static final int BEYOND_REPAIR = -1;

  private final byte[] parity = new byte[PARITY_SIZE];

  // Polynomials, with x^0 first.
  private final int[] remainder = new int[PARITY_SIZE];
  private final int[] syndromes = new int[PARITY_SIZE];
  private final int[] locator = new int[PARITY_SIZE + 1];
  private final int[] shorter = new int[PARITY_SIZE + 1];
  private final int[] evaluator = new int[MOST_ERRORS];
  private final int[] oddTerms = new int[MOST_ERRORS + 1];

  private final int[] places = new int[MOST_ERRORS];
  private final int[] values = new int[MOST_ERRORS];

  /** How many of the 204 bytes from {@code at} on are wrong, or {@link #BEYOND_REPAIR}. */
  public int count(byte[] bytes, int at) {
    Parity.write(bytes, at, parity, 0);
    int end = at + SIZE_WITH_PARITY;
    boolean clean = Arrays.equals(parity, 0, PARITY_SIZE, bytes, at + Packet.SIZE, end);
    int count = clean ? 0 : decode(bytes, end);
    // The nearest word of the code need not be a packet: 204 zeros are one.
    int syncError = count > 0 && places[0] == 0 ? values[0] : 0;
    return (byte) (bytes[at] ^ syncError) == Packet.SYNC_BYTE ? count : BEYOND_REPAIR;
  }

  /** Corrects what {@link #count} counts, and returns that. If beyond repair, nothing changes. */
  public int correct(byte[] bytes, int at) {
    int count = count(bytes, at);
    for (int i = 0; i < count; i++) {
      bytes[at + places[i]] ^= (byte) values[i];
    }
    return count;
  }

  private int decode(byte[] bytes, int end) {
    // The remainder has the whole packet's value at each of the generator's roots.
    for (int i = 0; i < PARITY_SIZE; i++) {
      remainder[i] = (parity[PARITY_SIZE - 1 - i] ^ bytes[end - 1 - i]) & 0xFF;
    }
    for (int i = 0; i < PARITY_SIZE; i++) {
      syndromes[i] = evaluate(remainder, PARITY_SIZE - 1, power(i));
    }
    int count = findLocator();
    if (count > MOST_ERRORS || findPlaces(count) != count) {
      return BEYOND_REPAIR;
    }
    findValues(count);
    return count;
  }

  /** Berlekamp and Massey's shortest recurrence that gives the syndromes. Returns its length. */
  private int findLocator() {
    Arrays.fill(locator, 0);
    Arrays.fill(shorter, 0);
    locator[0] = 1;
    shorter[0] = 1;
    int length = 0;
    for (int step = 0; step < PARITY_SIZE; step++) {
      System.arraycopy(shorter, 0, shorter, 1, PARITY_SIZE);
      shorter[0] = 0;
      int discrepancy = locatorTimesSyndromes(step);
      if (discrepancy != 0) {
        boolean grows = 2 * length <= step;
        for (int i = 0; i <= step + 1; i++) {
          int before = locator[i];
          locator[i] ^= product(discrepancy, shorter[i]);
          shorter[i] = grows ? quotient(before, discrepancy) : shorter[i];
        }
        length = grows ? step + 1 - length : length;
      }
    }
    return length;
  }

  /** The locator's roots, in the order of their places. Returns how many lie in the packet. */
  private int findPlaces(int degree) {
    int found = 0;
    for (int place = 0; place < SIZE_WITH_PARITY && found < degree; place++) {
      if (evaluate(locator, degree, rootOf(place)) == 0) {
        places[found++] = place;
      }
    }
    return found;
  }

  /** Forney's formula. In this field, x times the locator's derivative is just its odd terms. */
  private void findValues(int count) {
    for (int i = 0; i < count; i++) {
      evaluator[i] = locatorTimesSyndromes(i);
      oddTerms[i + 1] = i % 2 == 0 ? locator[i + 1] : 0;
    }
    for (int i = 0; i < count; i++) {
      int root = rootOf(places[i]);
      values[i] = quotient(evaluate(evaluator, count - 1, root), evaluate(oddTerms, count, root));
    }
  }

  /** One coefficient of that product. */
  private int locatorTimesSyndromes(int degree) {
    int sum = 0;
    for (int i = 0; i <= degree; i++) {
      sum ^= product(locator[i], syndromes[degree - i]);
    }
    return sum;
  }

  /** An error in the coefficient of x^k makes 2^-k a root of the locator. */
  private static int rootOf(int place) {
    return power(ORDER - (SIZE_WITH_PARITY - 1 - place));
  }
}
