package org.tsmill.verify;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Bytes that one side has given and the other has yet to match. */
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
    if (tail + length > bytes.length) {
      byte[] target =
          2 * (size() + length) > bytes.length ? new byte[2 * (size() + length)] : bytes;
      System.arraycopy(bytes, head, target, 0, size());
      bytes = target;
      tail -= head;
      head = 0;
    }
    System.arraycopy(source, offset, bytes, tail, length);
    tail += length;
  }

  int size() {
    return tail - head;
  }

  int first() {
    return bytes[head] & 0xFF;
  }

  /** Takes the bytes that both queues start with, and passes them to {@code output}. */
  int takeCommon(ByteQueue other, OutputStream output) throws IOException {
    int mismatch = Arrays.mismatch(bytes, head, tail, other.bytes, other.head, other.tail);
    int count = mismatch < 0 ? size() : mismatch;
    head += count;
    other.head += count;
    output.write(bytes, head - count, count);
    return count;
  }
}
