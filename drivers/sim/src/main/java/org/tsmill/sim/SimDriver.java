package org.tsmill.sim;

import java.io.IOException;
import java.util.List;
import org.tsmill.device.Availability;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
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

  @Override
  public List<Availability> survey() {
    try {
      List<String> missing = Installation.find().missingTools();
      return missing.isEmpty()
          ? Driver.super.survey()
          : List.of(
              Availability.lacking(
                  name(), "it needs " + String.join(" and ", missing) + "; run scripts/setup"));
    } catch (DeviceException e) {
      return List.of(Availability.lacking(name(), String.valueOf(e.getMessage())));
    }
  }
}
