package org.tsmill;

import java.io.IOException;

/** Input or settings that cannot be used. The message names the cause and what to do. */
public class BadInputException extends IOException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }
}
