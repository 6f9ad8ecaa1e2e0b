package org.tsmill.device.wire;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Cuts a stream of commands or records into whole messages. Only one that is split is copied. */
public abstract class MessageAssembler extends OutputStream {
  private byte[] partial = new byte[256];
  private int held;

  /** The size in bytes, data included, of the message that starts with this word. */
  protected abstract int sizeOf(long firstWord);

  /** Takes the whole message at {@code offset}. */
  protected abstract void accept(long firstWord, byte[] bytes, int offset) throws IOException;

  /**
   * Takes that message and, if it likes, whole ones after it up to {@code end}. Returns their end.
   */
  protected int acceptFrom(long firstWord, byte[] bytes, int offset, int size, int end)
      throws IOException {
    accept(firstWord, bytes, offset);
    return offset + size;
  }

  @Override
  public final void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public final void write(byte[] bytes, int offset, int length) throws IOException {
    int at = offset;
    int end = offset + length;
    while (held > 0 && at < end) {
      at = hold(bytes, at, Math.min(end, at + wanted() - held));
      if (held == wanted()) {
        held = 0;
        accept(Words.get(partial, 0), partial, 0);
      }
    }
    while (end - at >= Words.BYTES) {
      long word = Words.get(bytes, at);
      int size = sizeOf(word);
      if (size > end - at) {
        break;
      }
      at = acceptFrom(word, bytes, at, size, end);
    }
    hold(bytes, at, end);
  }

  private int wanted() {
    return held < Words.BYTES ? Words.BYTES : sizeOf(Words.get(partial, 0));
  }

  private int hold(byte[] bytes, int from, int to) {
    int size = held + to - from;
    if (size > partial.length) {
      partial = Arrays.copyOf(partial, Math.max(size, 2 * partial.length));
    }
    System.arraycopy(bytes, from, partial, held, to - from);
    held = size;
    return to;
  }
}
