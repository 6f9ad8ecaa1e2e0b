package org.tsmill.si;

import java.io.ByteArrayOutputStream;
import java.util.List;

/** Writes the fields of a section or descriptor, first bit first. */
final class FieldWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private int partial;
  private int partialBits;

  /** Returns a value that fits a field of so many bits, and refuses any other. */
  static int fitting(int value, int bits, String field) {
    return (int) fitting((long) value, bits, field);
  }

  static long fitting(long value, int bits, String field) {
    if (value >>> bits != 0) {
      throw new IllegalArgumentException(
          field + " must be from 0 to " + ((1L << bits) - 1) + ", not " + value);
    }
    return value;
  }

  /** The low bits of a value. */
  FieldWriter put(int bits, long value) {
    for (int bit = bits - 1; bit >= 0; bit--) {
      partial = partial << 1 | (int) (value >>> bit & 1);
      if (++partialBits == Byte.SIZE) {
        bytes.write(partial);
        partialBits = 0;
      }
    }
    return this;
  }

  FieldWriter flag(boolean set) {
    return put(1, set ? 1 : 0);
  }

  FieldWriter reserved(int bits) {
    return put(bits, -1);
  }

  FieldWriter put(byte[] data) {
    bytes.writeBytes(data);
    return this;
  }

  /** Bytes after their count, which takes so many bits. */
  FieldWriter counted(int bits, byte[] data) {
    return put(bits, fitting(data.length, bits, "the length of a field")).put(data);
  }

  /** A descriptor loop after its length, which takes so many bits. */
  FieldWriter descriptors(int bits, List<Descriptor> descriptors) {
    FieldWriter loop = new FieldWriter();
    descriptors.forEach(descriptor -> loop.put(descriptor.toBytes()));
    return counted(bits, loop.toBytes());
  }

  byte[] toBytes() {
    return bytes.toByteArray();
  }
}
