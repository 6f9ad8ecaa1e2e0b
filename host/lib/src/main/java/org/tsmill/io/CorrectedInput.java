package org.tsmill.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.rs.Corrector;

/** An input behind a {@link Corrector}. It reads on only when it has nothing to give. */
final class CorrectedInput extends InputStream {
  private static final int READ_SIZE = 64 * 1024;

  private final InputStream input;
  private final byte[] window = new byte[Corrector.MOST_HELD + READ_SIZE];
  private final Corrector corrector;
  private int given;
  private int decided;
  private int size;
  private boolean ended;
  private @Nullable IOException failure;

  CorrectedInput(InputStream input, Corrector.Listener listener) {
    this.input = input;
    corrector = new Corrector(window, listener);
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? window[given++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, decided - given);
    System.arraycopy(window, given, bytes, offset, count);
    given += count;
    return count;
  }

  @Override
  public int available() throws IOException {
    while (given == decided && !ended && input.available() > 0) {
      refill();
    }
    return decided - given;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  /** A failure, such as a live source's silence, waits until the bytes before it are given. */
  private boolean hasMore() throws IOException {
    while (given == decided && !ended) {
      refill();
    }
    if (given == decided && failure != null) {
      throw failure;
    }
    return given < decided;
  }

  private void refill() {
    size -= given;
    System.arraycopy(window, given, window, 0, size);
    corrector.slide(given);
    given = 0;
    try {
      int count = input.read(window, size, READ_SIZE);
      ended = count < 0;
      size += Math.max(0, count);
    } catch (IOException e) {
      failure = e;
      ended = true;
    }
    decided = corrector.advance(size, ended);
  }
}
