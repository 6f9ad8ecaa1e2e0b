package org.tsmill.sim;

import java.io.IOException;
import java.util.List;
import org.tsmill.device.Availability;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Driver;
import org.tsmill.device.Engine.Kind;

/** Runs the core's Verilog under Verilator. docs/simulator.md describes the options. */
public final class SimDriver implements Driver {
  /** For {@link java.util.ServiceLoader}. */
  public SimDriver() {}

  @Override
  public String name() {
    return "sim";
  }

  @Override
  public String syntax() {
    return "sim[,width=1|4|8]";
  }

  @Override
  public Device open(DeviceSpec spec) throws IOException {
    return new SimDevice(SimSettings.of(spec), Installation.find(), Simulation.PATIENCE_SECONDS);
  }

  @Override
  public List<Availability> survey() {
    try {
      Installation installation = Installation.find();
      List<String> missing = installation.missingTools();
      return missing.isEmpty() || isBuilt(installation)
          ? Driver.super.survey()
          : List.of(
              Availability.lacking(
                  name(),
                  "it needs " + String.join(" and ", missing) + "; " + Installation.REMEDY));
    } catch (IOException e) {
      return List.of(Availability.lacking(name(), String.valueOf(e.getMessage())));
    }
  }

  private boolean isBuilt(Installation installation) throws IOException {
    SimSettings defaults = SimSettings.of(DeviceSpec.parse(name()));
    return new LibraryBuilder(installation, defaults, Kind.PACKETIZER).isBuilt()
        && new LibraryBuilder(installation, defaults, Kind.DEMUX).isBuilt();
  }
}
