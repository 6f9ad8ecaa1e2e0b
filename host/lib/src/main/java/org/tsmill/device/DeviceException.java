package org.tsmill.device;

import java.io.IOException;

/** A device cannot be had, or has failed. */
public class DeviceException extends IOException {
  private static final long serialVersionUID = 1;

  public DeviceException(String message) {
    super(message);
  }

  public DeviceException(String message, Throwable cause) {
    super(message, cause);
  }
}
