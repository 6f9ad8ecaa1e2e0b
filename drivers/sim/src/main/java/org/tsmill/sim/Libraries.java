package org.tsmill.sim;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.Jna;

/** Loads built libraries, for good. */
final class Libraries {
  private static final int RTLD_NOW = 2;

  // JNA unloads a library that nothing refers to.
  private static final Map<Path, NativeLibrary> LOADED = new HashMap<>();

  private Libraries() {}

  static synchronized NativeLibrary load(Path file) throws DeviceException {
    Jna.start(Native::getLastError);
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
              + Jna.summary(e),
          e);
    }
  }
}
