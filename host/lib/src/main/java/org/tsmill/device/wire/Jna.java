package org.tsmill.device.wire;

import org.tsmill.device.DeviceException;

/** What the drivers that use JNA share. This library itself does not depend on it. */
public final class Jna {
  private Jna() {}

  /** Makes JNA load its native part, by any call to it. */
  public static void start(Runnable call) throws DeviceException {
    try {
      call.run();
    } catch (LinkageError e) {
      throw new DeviceException(
          "JNA cannot load its native part; set the Java property jna.tmpdir to a folder that can"
              + " be written and is not mounted noexec: "
              + summary(e),
          e);
    }
  }

  /** The start of JNA's message, which goes on to list every place that it has tried. */
  public static String summary(LinkageError error) {
    return String.join(" ", String.valueOf(error.getMessage()).lines().limit(2).toList());
  }
}
