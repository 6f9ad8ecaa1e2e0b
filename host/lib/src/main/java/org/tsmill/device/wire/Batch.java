package org.tsmill.device.wire;

import java.io.IOException;

/**
 * Gathers messages or packets in a buffer that fits the cache, and passes them on when it fills.
 */
public final class Batch {
  /** Room for the longest RUN command. */
  public static final int CAPACITY = 96 * 1024;

  /** Where a full batch goes. */
  public interface Destination {
    void write(byte[] bytes, int offset, int length) throws IOException;
  }

  private final byte[] bytes = new byte[CAPACITY];
  private final Destination destination;
  private int size;

  public Batch(Destination destination) {
    this.destination = destination;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** How many bytes can be claimed without a flush. */
  public int room() {
    return CAPACITY - size;
  }

  /** Sets {@code length} bytes aside for the caller to fill, and returns their offset. */
  public int claim(int length) throws IOException {
    if (size + length > CAPACITY) {
      flush();
    }
    size += length;
    return size - length;
  }

  public void word(long word) throws IOException {
    Words.put(bytes, claim(Words.BYTES), word);
  }

  /** Adds a word and its data, padded with zeros. */
  public void message(long word, byte[] data, int offset, int length) throws IOException {
    int padded = Words.padded(length);
    int at = claim(Words.BYTES + padded);
    Words.put(bytes, at + padded, 0);
    Words.put(bytes, at, word);
    System.arraycopy(data, offset, bytes, at + Words.BYTES, length);
  }

  public void flush() throws IOException {
    int length = size;
    size = 0;
    if (length > 0) {
      destination.write(bytes, 0, length);
    }
  }
}
