package org.tsmill.device.wire;

import org.tsmill.BadInputException;

/** The input is no transport stream. A job that knows other formats can say what it is instead. */
public final class NoPacketsException extends BadInputException {
  private static final long serialVersionUID = 1;

  NoPacketsException(String message) {
    super(message);
  }
}
