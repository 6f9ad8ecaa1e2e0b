package org.tsmill.cli.flags;

import static org.tsmill.cli.shell.Wording.counted;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Driver;
import org.tsmill.device.Engine;
import org.tsmill.device.ParityDevice;
import org.tsmill.verify.VerifiedDevice;

/** {@code --device} and {@code --verify}, which every job takes. */
public final class DeviceFlags {
  private static final Option DEVICE = option("ref (the default), or the Verilog: %s");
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

  /** {@code --device}, with help in which {@code %s} stands for the drivers of hardware. */
  public static Option option(String help) {
    Option option =
        new Option(null, "device", true, null) {
          private static final long serialVersionUID = 1;

          /** Only help asks, so that a job does not spend its start in a search for drivers. */
          @Override
          public String getDescription() {
            return help.formatted(
                drivers().stream()
                    .filter(driver -> !driver.name().equals("ref"))
                    .map(Driver::syntax)
                    .collect(Collectors.joining(" or ")));
          }
        };
    option.setArgName("DEVICE");
    return option;
  }

  /** The installed drivers, by name. */
  public static List<Driver> drivers() {
    return ServiceLoader.load(Driver.class).stream()
        .map(ServiceLoader.Provider::get)
        .sorted(Comparator.comparing(Driver::name))
        .toList();
  }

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
