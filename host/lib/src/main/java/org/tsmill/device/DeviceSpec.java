package org.tsmill.device;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.tsmill.BadInputException;

/**
 * A {@code --device} value: {@code DRIVER[:ADDRESS][,OPTION=VALUE]...}
 *
 * @param address empty if there is none
 */
public record DeviceSpec(String driver, String address, Map<String, String> options) {
  public DeviceSpec {
    options = Map.copyOf(options);
  }

  public static DeviceSpec parse(String text) throws BadInputException {
    String[] parts = text.split(",", -1);
    String[] head = parts[0].split(":", 2);
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = 1; i < parts.length; i++) {
      String[] option = parts[i].split("=", 2);
      if (option.length < 2 || options.put(option[0], option[1]) != null) {
        throw new BadInputException("device '" + text + "': write each option once, as NAME=VALUE");
      }
    }
    return new DeviceSpec(head[0], head.length > 1 ? head[1] : "", options);
  }

  /** Opens the device through its driver. */
  public Device open() throws IOException {
    // Searching the jars for a driver would be a noticeable part of a short job.
    if (driver.equals("ref")) {
      return reference().open(this);
    }
    List<String> known = new ArrayList<>();
    for (Driver candidate : ServiceLoader.load(Driver.class)) {
      if (candidate.name().equals(driver)) {
        return candidate.open(this);
      }
      known.add(candidate.name());
    }
    String choice = "; choose one of: " + String.join(", ", known.stream().sorted().toList());
    if (List.of("sim", "serial", "pcie").contains(driver)) {
      throw new DeviceException("this installation has no " + driver + " driver" + choice);
    }
    throw new BadInputException("unknown device '" + driver + "'" + choice);
  }

  /** By name, as a service would be, since the reference builds on this package. */
  private static Driver reference() {
    try {
      return Class.forName("org.tsmill.reference.ReferenceDriver")
          .asSubclass(Driver.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the library lacks its reference device", e);
    }
  }

  /** For drivers: refuses an address. */
  public void requireNoAddress() throws BadInputException {
    if (!address.isEmpty()) {
      throw new BadInputException("device " + driver + " takes no address, but got " + address);
    }
  }

  /** For drivers: refuses any option but those named. */
  public void requireOptionsAmong(String... known) throws BadInputException {
    for (String option : options.keySet()) {
      if (!List.of(known).contains(option)) {
        String choice = known.length == 0 ? "none" : String.join(", ", known);
        throw new BadInputException(
            "device " + driver + " has no option '" + option + "'; it takes " + choice);
      }
    }
  }
}
