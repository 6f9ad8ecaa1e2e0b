package org.tsmill.cli.flags;

import static org.tsmill.cli.shell.Wording.counted;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine;
import org.tsmill.device.ParityDevice;
import org.tsmill.verify.VerifiedDevice;

/** {@code --device} and {@code --verify}, which every job takes. */
public final class DeviceFlags {
  public static final String HARDWARE = "sim[,width=1|4|8], serial:PORT[,baud=N] or pcie[:ADDRESS]";

  private static final Option DEVICE =
      Flags.valued("device", "DEVICE", "ref (the default), or the Verilog: " + HARDWARE);
  private static final Option VERIFY =
      Flags.flag("verify", "check every byte from the device against the reference");
  public static final Option SAVE =
      Flags.valued(
          "save-failures", "DIR", "where a mismatch's case and waveform go (tsmill-failures)");

  /** Only the jobs that write a transport stream offer it. */
  public static final Option PARITY =
      Flags.flag("rs-encode", "write 204-byte packets, with DVB's RS(204,188) parity");

  private static final int PACKET_SIZE = 188;

  private DeviceFlags() {}

  public static Options addTo(Options options) {
    return options.addOption(DEVICE).addOption(VERIFY).addOption(SAVE);
  }

  public static Device open(CommandLine line) throws IOException {
    String name = Flags.or(line, DEVICE, "ref");
    Path failures = failures(line);
    Device device = DeviceSpec.parse(name).open();
    Device checked = line.hasOption(VERIFY) ? new VerifiedDevice(device, failures) : device;
    return line.hasOption(PARITY) ? new ParityDevice(checked) : checked;
  }

  public static Path failures(CommandLine line) throws BadInputException {
    return Values.path(Flags.or(line, SAVE, "tsmill-failures"));
  }

  /** The line that ends a job's summary: packets, cycles and the verdict. */
  public static String summary(Device device, Engine.Counters counters) {
    if (device instanceof ParityDevice parity) {
      return summary(parity.inner(), counters) + "; each packet has RS(204,188) parity";
    }
    String line = device.name() + ": " + counted(counters.packets(), "packet");
    if (counters.cycles() > 0) {
      double speed = (double) counters.packets() * PACKET_SIZE / counters.cycles();
      line +=
          String.format(Locale.ROOT, " in %d cycles, %.2f bytes a cycle", counters.cycles(), speed);
    }
    return device instanceof VerifiedDevice
        ? line + "; verified: every byte matches the reference"
        : line;
  }
}
