package org.tsmill.si;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.tsmill.ts.BigEndian;

/** Reads the fields of a section or descriptor. Past the end it gives zeros, and notes that. */
final class FieldReader {
  private final byte[] bytes;
  private final int end;
  private int bit;
  private boolean overrun;

  FieldReader(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    bit = from * Byte.SIZE;
    end = to * Byte.SIZE;
  }

  FieldReader(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  /** In whole bytes. */
  int remaining() {
    return (end - bit) / Byte.SIZE;
  }

  boolean isOverrun() {
    return overrun;
  }

  long getLong(int bits) {
    int from = bit;
    if (skip(bits).overrun) {
      return 0;
    }
    int first = from / Byte.SIZE;
    int size = (bit + Byte.SIZE - 1) / Byte.SIZE - first;
    return BigEndian.get(bytes, first, size) >>> (-bit & 7) & ((1L << bits) - 1);
  }

  int get(int bits) {
    return (int) getLong(bits);
  }

  boolean flag() {
    return get(1) != 0;
  }

  FieldReader skip(int bits) {
    overrun |= bits > end - bit;
    bit = Math.min(end, bit + bits);
    return this;
  }

  /** So many bytes, or as many as there are. */
  byte[] bytes(int count) {
    int from = bit / Byte.SIZE;
    skip(count * Byte.SIZE);
    return Arrays.copyOfRange(bytes, from, bit / Byte.SIZE);
  }

  /** A loop of {@code length} bytes. A descriptor that runs past its end is left out. */
  List<Descriptor> descriptors(int length) {
    return descriptors(length, Descriptor::typed);
  }

  /** The same, for a table whose tags have meanings of their own. */
  List<Descriptor> descriptors(int length, BiFunction<Integer, byte[], Descriptor> typing) {
    FieldReader loop = new FieldReader(bytes(length));
    List<Descriptor> descriptors = new ArrayList<>();
    while (loop.remaining() >= 2) {
      int tag = loop.get(8);
      byte[] data = loop.bytes(loop.get(8));
      if (!loop.overrun) {
        descriptors.add(typing.apply(tag, data));
      }
    }
    return List.copyOf(descriptors);
  }
}
