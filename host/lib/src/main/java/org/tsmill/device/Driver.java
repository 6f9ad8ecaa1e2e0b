package org.tsmill.device;

import java.io.IOException;

/** A kind of device, found by {@link java.util.ServiceLoader}. Only opening loads native code. */
public interface Driver {
  /** The word that starts a {@code --device} value, such as {@code sim}. */
  String name();

  /** Opens a device. An option that the driver does not know is bad input. */
  Device open(DeviceSpec spec) throws IOException;
}
