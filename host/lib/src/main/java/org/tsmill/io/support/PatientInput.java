package org.tsmill.io.support;

import java.io.FilterInputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;

/** An input that has the job's output flushed before it waits, so that live data is not held up. */
public final class PatientInput extends FilterInputStream {
  private Flushable output = () -> {};

  public PatientInput(InputStream stream) {
    super(stream);
  }

  public void flushBeforeWaiting(Flushable jobOutput) {
    output = jobOutput;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (in.available() == 0) {
      output.flush();
    }
    return in.read(bytes, offset, length);
  }
}
