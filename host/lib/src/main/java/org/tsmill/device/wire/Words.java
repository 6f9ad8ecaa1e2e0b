package org.tsmill.device.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The little-endian words that commands and records are made of. */
public final class Words {
  public static final int BYTES = Long.BYTES;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  public static long get(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  public static void put(byte[] bytes, int offset, long word) {
    LONGS.set(bytes, offset, word);
  }

  /** {@code length} rounded up to whole words, in bytes. */
  public static int padded(int length) {
    return (length + BYTES - 1) & -BYTES;
  }
}
