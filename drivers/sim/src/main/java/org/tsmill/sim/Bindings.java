package org.tsmill.sim;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.tsmill.device.DeviceException;

/** The functions of sim/library.cpp. Those of the first library loaded serve every library. */
final class Bindings {
  private static final int RTLD_NOW = 2;

  // JNA unloads a library that nothing refers to.
  private static final Map<Path, NativeLibrary> LOADED = new HashMap<>();

  private Bindings() {}

  /** Loads a library, and returns its {@code tsmill_sim_open}. */
  static synchronized Function load(Path file) throws DeviceException {
    startJna();
    try {
      NativeLibrary library = LOADED.get(file);
      if (library == null) {
        library =
            NativeLibrary.getInstance(file.toString(), Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW));
        if (LOADED.isEmpty()) {
          Native.register(Bindings.class, library);
        }
        LOADED.put(file, library);
      }
      return library.getFunction("tsmill_sim_open");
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

  static native long tsmill_sim_record(
      Pointer session, String file, long firstCycle, long endCycle, long outputByte);

  static native long tsmill_sim_reset(Pointer session, int byRegister);

  static native long tsmill_sim_finish(Pointer session);

  static native long tsmill_sim_read_register(Pointer session, int address);

  static native long tsmill_sim_run(Pointer session, Pointer transfer, int drain);

  static native String tsmill_sim_error(Pointer session);

  static native void tsmill_sim_close(Pointer session);
}
