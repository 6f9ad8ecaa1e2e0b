package org.tsmill.sim;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import org.tsmill.device.DeviceException;

/** The functions of sim/library.cpp. Those of the first library loaded serve every library. */
final class Bindings {
  private static boolean registered;

  private Bindings() {}

  /** Loads a library, and returns its {@code tsmill_sim_open}. */
  static synchronized Function load(Path file) throws DeviceException {
    NativeLibrary library = Libraries.load(file);
    if (!registered) {
      Native.register(Bindings.class, library);
      registered = true;
    }
    return library.getFunction("tsmill_sim_open");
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
