package org.tsmill.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.sim.Model;
import org.tsmill.sim.VirtualBoard;
import org.tsmill.sim.VirtualBoard.Cable;
import org.tsmill.sim.VirtualBoard.Counts;

/** {@code tsmill simulate}. */
final class SimulateCommand implements Command {
  private static final Option BOARD =
      Flags.valued(
          "board",
          "BOARD",
          "hx8k (the default), icebreaker-packetizer, icebreaker-demux, or a Verilog file, such as a netlist");
  private static final Option ERROR_RATE =
      Flags.valued(
          "error-rate",
          "P",
          "the chance that a byte is changed, dropped or inserted, each way (0)");
  private static final Option BAUD_ERROR =
      Flags.valued("baud-error", "SHARE", "how much faster the host's bits are, such as -0.02 (0)");
  private static final Option LATENCY =
      Flags.valued("latency", "TIME", "the delay each way, in simulated time (0ms)");
  private static final Option SEED = Flags.valued("seed", "S", "which bytes get the errors (1)");

  @Override
  public String name() {
    return "simulate";
  }

  @Override
  public String summary() {
    return "run a virtual board behind a pseudo-terminal";
  }

  @Override
  public String usage() {
    return "serial [FLAG]...\n\nIt prints the --device value that reaches the board, and runs until it is stopped.";
  }

  @Override
  public Options options() {
    Options options = new Options();
    List.of(ERROR_RATE, BOARD, BAUD_ERROR, LATENCY, SEED).forEach(options::addOption);
    return options;
  }

  /** It ends only when the process does. */
  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    if (!line.getArgList().equals(List.of("serial"))) {
      throw new BadInputException(
          "say what to simulate: 'tsmill simulate serial'. The virtual PCIe card is scripts/pcie-guest");
    }
    Cable cable = cable(line);
    try (VirtualBoard board = new VirtualBoard(model(Flags.or(line, BOARD, "hx8k")), cable)) {
      terminal.print("serial:" + board.plug() + "\n");
      terminal.out().flush();
      terminal.say(
          "The board runs until Ctrl-C. 'kill -USR1 %d' resets it."
              .formatted(ProcessHandle.current().pid()));
      for (Counts before = board.counts(); ; ) {
        if (board.serve()) {
          Counts now = board.counts();
          report(now.since(before), terminal);
          before = now;
        }
      }
    }
  }

  private static void report(Counts job, Terminal terminal) {
    if (job.bytesToBoard() > 0) {
      terminal.say(
          String.format(
              Locale.ROOT,
              "A host has left after %.3f s of simulated time: %d bytes to the board, %d from it, %d errors",
              (double) job.cycles() / VirtualBoard.CLOCK_HZ,
              job.bytesToBoard(),
              job.bytesToHost(),
              job.errors()));
    }
  }

  private static Model model(String name) throws BadInputException {
    Model known = VirtualBoard.BOARDS.get(name);
    if (known != null) {
      return known;
    }
    Path file = Values.path(name);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "--board '%s': expected a Verilog file, or one of %s"
              .formatted(name, String.join(", ", new TreeSet<>(VirtualBoard.BOARDS.keySet()))));
    }
    return VirtualBoard.ofFile(file);
  }

  private static Cable cable(CommandLine line) throws BadInputException {
    String latencyText = Flags.or(line, LATENCY, "0ms");
    Duration latency = Values.time("--latency", latencyText);
    if (latency.isNegative() || latency.toMillis() > 100) {
      throw new BadInputException("--latency '" + latencyText + "': expected 0ms to 100ms");
    }
    return new Cable(
        latency,
        Values.share("--error-rate", Flags.or(line, ERROR_RATE, "0"), "0", "1"),
        Values.share("--baud-error", Flags.or(line, BAUD_ERROR, "0"), "-0.5", "0.5"),
        Values.number("--seed", Flags.or(line, SEED, "1"), 0, Long.MAX_VALUE));
  }
}
