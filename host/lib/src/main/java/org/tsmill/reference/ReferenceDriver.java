package org.tsmill.reference;

import org.tsmill.BadInputException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Driver;

/** {@code --device ref}. */
public final class ReferenceDriver implements Driver {
  @Override
  public String name() {
    return "ref";
  }

  @Override
  public Device open(DeviceSpec spec) throws BadInputException {
    spec.requireNoAddress();
    spec.requireOptionsAmong();
    return new ReferenceDevice(Capabilities.FULL);
  }
}
