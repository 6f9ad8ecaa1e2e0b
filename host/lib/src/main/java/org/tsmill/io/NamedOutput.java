package org.tsmill.io;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.tsmill.io.support.Failures;

/** Somebody else's stream, whose failures name it. Closing leaves it open. */
final class NamedOutput extends FilterOutputStream {
  private final String name;

  NamedOutput(String name, OutputStream stream) {
    super(stream);
    this.name = name;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw Failures.of(name, "write", e);
    }
  }

  @Override
  public void flush() throws IOException {
    try {
      out.flush();
    } catch (IOException e) {
      throw Failures.of(name, "write", e);
    }
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}
