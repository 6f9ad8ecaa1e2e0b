package org.tsmill.cli.hardware;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.sim.board.SerialBoard;

/** {@code tsmill simulate}. */
public final class SimulateCommand implements Command {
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
    String latencyText = Flags.or(line, LATENCY, "0ms");
    Duration latency = Values.time("--latency", latencyText);
    if (latency.isNegative() || latency.toMillis() > 100) {
      throw new BadInputException("--latency '" + latencyText + "': expected 0ms to 100ms");
    }
    double errorRate = Values.share("--error-rate", Flags.or(line, ERROR_RATE, "0"), "0", "1");
    double baudError = Values.share("--baud-error", Flags.or(line, BAUD_ERROR, "0"), "-0.5", "0.5");
    long seed = Values.number("--seed", Flags.or(line, SEED, "1"), 0, Long.MAX_VALUE);
    board(Flags.or(line, BOARD, "hx8k"))
        .latency(latency)
        .errorRate(errorRate)
        .baudError(baudError)
        .seed(seed)
        .notices(terminal::say)
        .run(device -> announce(device, terminal));
    return ExitStatus.DONE;
  }

  private static void announce(String device, Terminal terminal) throws IOException {
    terminal.print(device + "\n");
    terminal.out().flush();
    terminal.say(
        "The board runs until Ctrl-C. 'kill -USR1 %d' resets it."
            .formatted(ProcessHandle.current().pid()));
  }

  private static SerialBoard board(String name) throws BadInputException {
    if (SerialBoard.names().contains(name)) {
      return SerialBoard.named(name);
    }
    Path file = Values.path(name);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "--board '%s': expected a Verilog file, or one of %s"
              .formatted(name, String.join(", ", SerialBoard.names())));
    }
    return SerialBoard.ofFile(file);
  }
}
