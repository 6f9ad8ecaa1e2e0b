package org.tsmill.cli.jobs;

import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.Endpoints;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Progress;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.io.Source;
import org.tsmill.statmux.Requantise;

/** {@code tsmill requantise}. */
public final class RequantiseCommand implements Command {
  private static final Option OUTPUT = Flags.output("OUT", "a file, or - for standard output");
  private static final Option RATIO =
      Flags.valued("ratio", "R", "the new size over the old, from 0.01 to 1");

  /** A result that is larger than asked for by more than this gets a warning. */
  private static final double TOLERANCE = 1.02;

  @Override
  public String name() {
    return "requantise";
  }

  @Override
  public String summary() {
    return "make raw MPEG-2 video smaller without encoding it again";
  }

  @Override
  public String usage() {
    return "--ratio R IN -o OUT\n\nIN is raw MPEG-2 video: a file, or - for standard input.";
  }

  @Override
  public Options options() {
    return new Options().addOption(OUTPUT).addOption(RATIO);
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    String input = Flags.input(line);
    String output = Flags.required(line, OUTPUT);
    double ratio = Values.share("--ratio", Flags.required(line, RATIO), "0.01", "1");
    if (Values.isUrl(input) || Values.isUrl(output)) {
      throw new BadInputException("requantise takes no URL; name a file, or - for a pipe");
    }
    Requantise.Result report;
    try (Endpoints endpoints = new Endpoints(line, terminal);
        Progress progress = new Progress(terminal, name())) {
      Source source = progress.watch(endpoints.source(input));
      Requantise job = new Requantise(source, ratio).warnings(terminal::warn);
      report = endpoints.write(output, List.of(source), job::run);
    }
    long permille = Math.round(1000.0 * report.bytesOut() / report.bytesIn());
    if (report.bytesOut() > TOLERANCE * ratio * report.bytesIn()) {
      terminal.warn("the ratio was not reached: motion vectors and DC coefficients must stay");
    }
    terminal.say(
        Endpoints.nameOf(output)
            + ": "
            + report.pictures()
            + " pictures, "
            + report.bytesOut()
            + " bytes, "
            + permille / 10
            + "."
            + permille % 10
            + "% of the input");
    return ExitStatus.DONE;
  }
}
