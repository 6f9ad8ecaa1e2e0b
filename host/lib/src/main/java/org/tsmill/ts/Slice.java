package org.tsmill.ts;

import java.nio.ByteBuffer;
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

  /** A prefix and then a body, which is not copied if its array has room before it. */
  public static Slice of(byte[] prefix, ByteBuffer body) {
    int size = prefix.length + body.remaining();
    int offset = body.hasArray() ? body.arrayOffset() + body.position() - prefix.length : -1;
    return offset >= 0 && prefix.length <= LONGEST_PREFIX
        ? new Slice(body.array(), offset, size, prefix)
        : of(ByteBuffer.allocate(size).put(prefix).put(body).array());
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
