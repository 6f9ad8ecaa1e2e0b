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

  /** The two halves of the remainder of a byte b that has k more behind it, at 256 × k + b. */
  private static final long[] HIGH = new long[256 * Long.BYTES];

  private static final long[] LOW = new long[256 * Long.BYTES];

  static {
    int[] generator = generator();
    for (int value = 0; value < 256; value++) {
      for (int i = 1; i <= Long.BYTES; i++) {
        HIGH[value] = HIGH[value] << Byte.SIZE | product(value, generator[i]);
        LOW[value] = LOW[value] << Byte.SIZE | product(value, generator[Long.BYTES + i]);
      }
    }
    for (int entry = 256; entry < HIGH.length; entry++) {
      int overflow = (int) (HIGH[entry - 256] >>> 56);
      HIGH[entry] = (HIGH[entry - 256] << Byte.SIZE | LOW[entry - 256] >>> 56) ^ HIGH[overflow];
      LOW[entry] = LOW[entry - 256] << Byte.SIZE ^ LOW[overflow];
    }
  }

  private Parity() {}

  /** Writes the parity of the packet at {@code at} to {@code parity}, from {@code to} on. */
  public static void write(byte[] packet, int at, byte[] parity, int to) {
    // Zeros in front change no remainder, and four of them make the packet whole words.
    long feedback = (long) LONGS.get(packet, at) >>> Integer.SIZE;
    long low = 0;
    for (int next = Integer.BYTES; next < Packet.SIZE; next += Long.BYTES) {
      long high = low ^ remainderOf(feedback, HIGH);
      low = remainderOf(feedback, LOW);
      feedback = high ^ (long) LONGS.get(packet, at + next);
    }
    LONGS.set(parity, to, low ^ remainderOf(feedback, HIGH));
    LONGS.set(parity, to + Long.BYTES, remainderOf(feedback, LOW));
  }

  /** One half of it. It is spelled out, since the launcher's JVM unrolls no loop. */
  private static long remainderOf(long word, long[] half) {
    return half[(int) word & 0xFF]
        ^ half[0x100 + ((int) (word >>> 8) & 0xFF)]
        ^ half[0x200 + ((int) (word >>> 16) & 0xFF)]
        ^ half[0x300 + ((int) (word >>> 24) & 0xFF)]
        ^ half[0x400 + ((int) (word >>> 32) & 0xFF)]
        ^ half[0x500 + ((int) (word >>> 40) & 0xFF)]
        ^ half[0x600 + ((int) (word >>> 48) & 0xFF)]
        ^ half[0x700 + (int) (word >>> 56)];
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
