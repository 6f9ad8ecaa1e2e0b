package org.tsmill.sim;

import java.io.IOException;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Driver;

/** Runs the core's Verilog under Verilator. docs/simulator.md describes the options. */
public final class SimDriver implements Driver {
  /** For {@link java.util.ServiceLoader}. */
  public SimDriver() {}

  @Override
  public String name() {
    return "sim";
  }

  @Override
  public Device open(DeviceSpec spec) throws IOException {
    return new SimDevice(Settings.of(spec), Installation.find(), Simulation.PATIENCE_SECONDS);
  }
}
