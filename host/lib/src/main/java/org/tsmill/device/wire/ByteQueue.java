package org.tsmill.device.wire;

import java.io.OutputStream;
import java.util.Arrays;

/** Bytes that wait, from {@link #head} to {@link #tail} of one array. */
public final class ByteQueue extends OutputStream {
  private byte[] bytes = new byte[4096];
  private int head;
  private int tail;

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] source, int offset, int length) {
    makeRoom(length);
    System.arraycopy(source, offset, bytes, tail, length);
    tail += length;
  }

  /** Writes {@code count} pieces of {@code length} bytes that lie {@code stride} apart. */
  public void write(byte[] source, int offset, int length, int stride, int count) {
    makeRoom(length * count);
    for (int i = 0; i < count; i++) {
      System.arraycopy(source, offset + i * stride, bytes, tail, length);
      tail += length;
    }
  }

  public void writeWord(long word) {
    makeRoom(Words.BYTES);
    Words.put(bytes, tail, word);
    tail += Words.BYTES;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int head() {
    return head;
  }

  public int tail() {
    return tail;
  }

  public int size() {
    return tail - head;
  }

  public long word(int offset) {
    return Words.get(bytes, head + offset);
  }

  /** The first bytes: {@code count} of them, or all if there are fewer. */
  public byte[] peek(int count) {
    return Arrays.copyOfRange(bytes, head, head + Math.min(count, size()));
  }

  public void drop(int count) {
    head += count;
  }

  /** How many bytes both queues start with. */
  public int common(ByteQueue other) {
    int mismatch = Arrays.mismatch(bytes, head, tail, other.bytes, other.head, other.tail);
    return mismatch < 0 ? size() : mismatch;
  }

  private void makeRoom(int length) {
    if (tail + length > bytes.length) {
      byte[] target =
          2 * (size() + length) > bytes.length ? new byte[2 * (size() + length)] : bytes;
      System.arraycopy(bytes, head, target, 0, size());
      bytes = target;
      tail -= head;
      head = 0;
    }
  }
}
