package org.tsmill.sim;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.tsmill.device.DeviceException;

/** Loads built libraries, for good. */
final class Libraries {
  private static final int RTLD_NOW = 2;

  // JNA unloads a library that nothing refers to.
  private static final Map<Path, NativeLibrary> LOADED = new HashMap<>();

  private Libraries() {}

  static synchronized NativeLibrary load(Path file) throws DeviceException {
    startJna();
    try {
      NativeLibrary library = LOADED.get(file);
      if (library == null) {
        library =
            NativeLibrary.getInstance(file.toString(), Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW));
        LOADED.put(file, library);
      }
      return library;
    } catch (UnsatisfiedLinkError e) {
      throw new DeviceException(
          "the simulator "
              + file
              + " cannot be loaded; delete it to have it built again, and see that its folder is"
              + " not mounted noexec: "
              + firstLines(e),
          e);
    }
  }

  private static void startJna() throws DeviceException {
    try {
      Native.getLastError();
    } catch (LinkageError e) {
      throw new DeviceException(
          "JNA cannot load its native part; set the Java property jna.tmpdir to a folder that can"
              + " be written and is not mounted noexec: "
              + firstLines(e),
          e);
    }
  }

  private static String firstLines(Error e) {
    return String.join(" ", String.valueOf(e.getMessage()).lines().limit(2).toList());
  }
}
