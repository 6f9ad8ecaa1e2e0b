package org.tsmill.verify;

import java.io.IOException;

/** A device and the reference gave different output for the same input. */
public class MismatchException extends IOException {
  private static final long serialVersionUID = 1;

  public MismatchException(String message) {
    super(message);
  }
}
