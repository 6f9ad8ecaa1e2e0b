package org.tsmill.cli.hardware;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.device.Availability;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;

/** {@code tsmill devices}. */
public final class DevicesCommand implements Command {
  private static final Option DEVICE =
      Flags.valued("device", "DEVICE", "the same as naming it, as in serial:/dev/ttyUSB1");

  @Override
  public String name() {
    return "devices";
  }

  @Override
  public String summary() {
    return "list the devices, or ask the named ones what they have";
  }

  @Override
  public String usage() {
    return "[DEVICE]...";
  }

  @Override
  public Options options() {
    return new Options().addOption(DEVICE);
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    List<String> named = new ArrayList<>(line.getArgList());
    named.addAll(Flags.all(line, DEVICE));
    List<Availability> devices = named.isEmpty() ? Availability.survey() : ask(named);
    int column = devices.stream().mapToInt(found -> found.device().length()).max().orElse(0) + 2;
    for (Availability found : devices) {
      String state =
          found
              .capabilities()
              .map(DevicesCommand::describe)
              .orElse((found.wasAsked() ? "not available: " : "") + found.obstacle());
      terminal.print(
          Wording.printable(found.device() + " ".repeat(column - found.device().length()) + state)
              + "\n");
    }
    return ExitStatus.DONE;
  }

  private static List<Availability> ask(List<String> names) throws IOException {
    List<Availability> devices = new ArrayList<>();
    for (String name : names) {
      try (Device device = DeviceSpec.parse(name).open()) {
        devices.add(Availability.of(device.name(), device.capabilities()));
      }
    }
    return devices;
  }

  private static String describe(Capabilities counts) {
    return "available: "
        + counts.packetizerStreams()
        + " packetizer streams, "
        + counts.demuxSlots()
        + " demux slots";
  }
}
