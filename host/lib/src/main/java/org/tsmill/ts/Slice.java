package org.tsmill.ts;

import java.util.Arrays;

/**
 * A unit's bytes, left where they were read: {@code size} of them from {@code offset} on.
 *
 * @param prefix stands in for the first bytes, which belong to something else. At most {@link
 *     #LONGEST_PREFIX} long
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
public record Slice(byte[] array, int offset, int size, byte[] prefix) {
  public static final int LONGEST_PREFIX = 8;

  private static final byte[] NONE = new byte[0];

  public static Slice of(byte[] whole) {
    return new Slice(whole, 0, whole.length, NONE);
  }

  /** For a rehearsal, in which only the size counts. */
  public static Slice withoutData(int size) {
    return new Slice(NONE, 0, size, NONE);
  }

  /** The bytes as an array of their own, which must not be changed. */
  public byte[] toArray() {
    if (size == array.length && prefix.length == 0) {
      return array;
    }
    byte[] copy = Arrays.copyOfRange(array, offset, offset + size);
    System.arraycopy(prefix, 0, copy, 0, prefix.length);
    return copy;
  }
}
