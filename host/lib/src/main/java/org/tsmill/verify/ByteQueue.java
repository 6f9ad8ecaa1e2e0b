package org.tsmill.verify;

import java.io.OutputStream;
import java.util.Arrays;
import org.tsmill.device.wire.Words;

/** Bytes that wait, from {@link #head} to {@link #tail} of one array. */
final class ByteQueue extends OutputStream {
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

  void writeWord(long word) {
    makeRoom(Words.BYTES);
    Words.put(bytes, tail, word);
    tail += Words.BYTES;
  }

  byte[] bytes() {
    return bytes;
  }

  int head() {
    return head;
  }

  int tail() {
    return tail;
  }

  int size() {
    return tail - head;
  }

  long word(int offset) {
    return Words.get(bytes, head + offset);
  }

  /** The first bytes: {@code count} of them, or all if there are fewer. */
  byte[] peek(int count) {
    return Arrays.copyOfRange(bytes, head, head + Math.min(count, size()));
  }

  void drop(int count) {
    head += count;
  }

  /** How many bytes both queues start with. */
  int common(ByteQueue other) {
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
