package org.tsmill.io.net;

import java.io.IOException;
import java.io.OutputStream;

/** A transport stream on its way to a URL. Closing it waits until all is sent. */
public abstract class NetworkOutput extends OutputStream {
  protected NetworkOutput() {}

  @Override
  public final void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public abstract void write(byte[] bytes, int offset, int length) throws IOException;

  /** From any thread: drops what is not sent, and all that is written from now on. */
  public abstract void stop();

  public abstract boolean isStopped();

  /** The URL and what has been sent to it, on one line. */
  public abstract String summary();
}
