package org.tsmill.serial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.tsmill.device.Availability;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Driver;

/** Runs the core on a board at the end of a serial port. docs/serial.md describes it. */
public final class SerialDriver implements Driver {
  /** For {@link java.util.ServiceLoader}. */
  public SerialDriver() {}

  @Override
  public String name() {
    return "serial";
  }

  @Override
  public String syntax() {
    return "serial:PORT[,baud=N]";
  }

  @Override
  public Device open(DeviceSpec spec) throws IOException {
    SerialSettings settings = SerialSettings.of(spec);
    return new SerialDevice(settings, new PortLine(settings));
  }

  @Override
  public List<Availability> survey() {
    return Ports.survey(Path.of("/"));
  }
}
