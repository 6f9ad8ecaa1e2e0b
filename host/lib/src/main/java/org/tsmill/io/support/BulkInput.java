package org.tsmill.io.support;

import java.io.IOException;
import java.io.InputStream;

/** An input that reads arrays, and a single byte as an array of one. */
public abstract class BulkInput extends InputStream {
  protected BulkInput() {}

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public abstract int read(byte[] bytes, int offset, int length) throws IOException;
}
