package org.tsmill.cli;

import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.device.Availability;
import org.tsmill.device.Capabilities;
import org.tsmill.io.support.Printable;

/** {@code tsmill devices}. */
final class DevicesCommand implements Command {
  @Override
  public String name() {
    return "devices";
  }

  @Override
  public String summary() {
    return "list the devices, and whether each can be had";
  }

  @Override
  public String usage() {
    return "";
  }

  @Override
  public Options options() {
    return new Options();
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    if (!line.getArgList().isEmpty()) {
      throw new BadInputException("devices takes no argument, but got " + line.getArgList().get(0));
    }
    List<Availability> devices = Availability.survey();
    int column = devices.stream().mapToInt(found -> found.device().length()).max().orElse(0) + 2;
    for (Availability found : devices) {
      String state =
          found
              .capabilities()
              .map(DevicesCommand::describe)
              .orElse("not available: " + found.obstacle());
      terminal.print(
          Printable.of(found.device() + " ".repeat(column - found.device().length()) + state)
              + "\n");
    }
    return ExitStatus.DONE;
  }

  private static String describe(Capabilities counts) {
    return "available: "
        + counts.packetizerStreams()
        + " packetizer streams, "
        + counts.demuxSlots()
        + " demux slots";
  }
}
