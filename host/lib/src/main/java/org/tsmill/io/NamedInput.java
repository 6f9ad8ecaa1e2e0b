package org.tsmill.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** An input whose failures name it. It also hides FileInputStream's readNBytes, which seeks. */
final class NamedInput extends FilterInputStream {
  private final String name;

  NamedInput(String name, InputStream stream) {
    super(stream);
    this.name = name;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    try {
      return in.read(bytes, offset, length);
    } catch (IOException e) {
      throw new IOException(name + ": cannot read: " + e.getMessage(), e);
    }
  }
}
