package org.tsmill.device;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A kind of device, found by {@link java.util.ServiceLoader}. Only opening loads native code. */
public interface Driver {
  /** The word that starts a {@code --device} value, such as {@code sim}. */
  String name();

  /** How its {@code --device} value is written, for help, such as {@code pcie[:ADDRESS]}. */
  default String syntax() {
    return name();
  }

  /** Opens a device. An option that the driver does not know is bad input. */
  Device open(DeviceSpec spec) throws IOException;

  /**
   * The devices that this driver knows of. It builds and starts nothing. By default it opens the
   * one that the driver's name alone stands for.
   */
  default List<Availability> survey() {
    try (Device device = open(new DeviceSpec(name(), "", Map.of()))) {
      return List.of(Availability.of(device.name(), device.capabilities()));
    } catch (IOException e) {
      return List.of(Availability.lacking(name(), String.valueOf(e.getMessage())));
    }
  }
}
