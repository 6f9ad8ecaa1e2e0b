package org.tsmill.ts.rs;

import static org.tsmill.ts.rs.GaloisField.power;
import static org.tsmill.ts.rs.GaloisField.product;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.tsmill.ts.Packet;

/**
 * The parity of DVB's RS(204,188): the remainder of a packet times x^16, divided by the product of
 * (x + 2^i) for i from 0 to 15. A packet's first byte is its highest coefficient.
 */
public final class Parity {
  private static final int SIZE = Packet.PARITY_SIZE;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** The remainder of a byte b that has k more behind it, as two halves at 2 × (256 × k + b). */
  private static final long[] REMAINDERS = remainders();

  private Parity() {}

  /** Writes the parity of the packet at {@code at} to {@code parity}, from {@code to} on. */
  public static void write(byte[] packet, int at, byte[] parity, int to) {
    // Zeros in front change no remainder, and four of them make the packet whole words.
    long word = (long) LONGS.get(packet, at) >>> Integer.SIZE;
    long high = 0;
    long low = 0;
    for (int next = Integer.BYTES; ; next += Long.BYTES) {
      long feedback = high ^ word;
      high = low;
      low = 0;
      for (int behind = 0; behind < Long.BYTES; behind++) {
        int entry = 2 * (256 * behind + (int) (feedback & 0xFF));
        high ^= REMAINDERS[entry];
        low ^= REMAINDERS[entry + 1];
        feedback >>>= Byte.SIZE;
      }
      if (next == Packet.SIZE) {
        break;
      }
      word = (long) LONGS.get(packet, at + next);
    }
    LONGS.set(parity, to, high);
    LONGS.set(parity, to + Long.BYTES, low);
  }

  private static long[] remainders() {
    int[] generator = generator();
    long[] table = new long[2 * 256 * Long.BYTES];
    byte[] remainder = new byte[SIZE];
    for (int value = 0; value < 256; value++) {
      for (int i = 0; i < SIZE; i++) {
        remainder[i] = (byte) product(value, generator[i + 1]);
      }
      table[2 * value] = (long) LONGS.get(remainder, 0);
      table[2 * value + 1] = (long) LONGS.get(remainder, Long.BYTES);
    }
    for (int entry = 2 * 256; entry < table.length; entry += 2) {
      long high = table[entry - 2 * 256];
      long low = table[entry - 2 * 256 + 1];
      int overflow = (int) (high >>> 56);
      table[entry] = (high << Byte.SIZE | low >>> 56) ^ table[2 * overflow];
      table[entry + 1] = low << Byte.SIZE ^ table[2 * overflow + 1];
    }
    return table;
  }

  /** From x^16 down. */
  private static int[] generator() {
    int[] coefficients = new int[SIZE + 1];
    coefficients[0] = 1;
    for (int root = 0; root < SIZE; root++) {
      for (int i = root + 1; i > 0; i--) {
        coefficients[i] ^= product(coefficients[i - 1], power(root));
      }
    }
    return coefficients;
  }
}
