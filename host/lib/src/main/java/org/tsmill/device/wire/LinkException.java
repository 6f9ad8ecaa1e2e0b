package org.tsmill.device.wire;

import org.tsmill.device.DeviceException;

/**
 * The way to a core has failed: a cable, a bus or the board's power. That says nothing of the core,
 * so a verified job does not take it for a mismatch.
 */
public final class LinkException extends DeviceException {
  private static final long serialVersionUID = 1;

  public LinkException(String message) {
    super(message);
  }
}
