package org.tsmill.sim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.tsmill.device.DeviceException;

/** The program behind scripts/pcie-guest: it runs QEMU, with the Verilog as a PCI device. */
final class VirtualCard {
  private static final int DEVICE_FAILURE = 3;

  private VirtualCard() {}

  /** Takes QEMU's command line, which sim/pcie/qemu.h says more of. */
  public static void main(String[] qemu) {
    try {
      run(qemu);
    } catch (IOException e) {
      System.err.println("pcie-guest: " + e.getMessage());
      System.exit(DEVICE_FAILURE);
    }
  }

  private static void run(String[] qemu) throws IOException {
    Map<String, Integer> parameters =
        Map.of("WIDTH", 8, "PACKETIZER_STREAMS", 8192, "DEMUX_SLOTS", 8192);
    String failure =
        new Model("the virtual card", Path.of("rtl/tsmill_pcie.sv"), parameters, "pcie", 3)
            .load()
            .getFunction("tsmill_sim_run_guest")
            .invokeString(new Object[] {qemu}, false);
    if (failure != null) {
      throw new DeviceException(failure);
    }
  }
}
