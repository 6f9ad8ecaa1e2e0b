package org.tsmill.mux;

import org.tsmill.BadInputException;

/** The content does not fit the rate that was asked for. */
public class RateTooLowException extends BadInputException {
  private static final long serialVersionUID = 1;

  private final long neededRate;

  public RateTooLowException(String message, long neededRate) {
    super(message);
    this.neededRate = neededRate;
  }

  /** The lowest rate that is enough, in bit/s. */
  public long neededRate() {
    return neededRate;
  }
}
