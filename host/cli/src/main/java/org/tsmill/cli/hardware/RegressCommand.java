package org.tsmill.cli.hardware;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.DeviceFlags;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Progress;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine;
import org.tsmill.verify.Regression;
import org.tsmill.verify.RegressionReport;

/** {@code tsmill regress}. */
public final class RegressCommand implements Command {
  private static final long MAX_CASES = 1_000_000_000;
  private static final int MISSES_SHOWN = 3;

  private static final Option DEVICE = DeviceFlags.option("what to test: %s (sim)");
  private static final Option CASES =
      Flags.valued("cases", "N", "how many random cases follow the directed ones (1000)");
  private static final Option SEED = Flags.valued("seed", "S", "which random cases and stalls (1)");
  private static final Option SHARD =
      Flags.valued("shard", "I/N", "run only share I of N, from 1/N to N/N");
  private static final Option JUNIT =
      Flags.valued("junit", "FILE", "write the results as JUnit XML");
  private static final Option ENGINE =
      Flags.valued("engine", "NAME", "test only packetizer or demux");
  private static final Option KEEP_GOING = Flags.flag("keep-going", "go on after a failure");
  private static final Option NO_SHRINK =
      Flags.flag("no-shrink", "only decode a failure: no shrinking, saved case or waveform");

  private static final Option VERIFY =
      Flags.flag("verify", "changes nothing: regress always verifies");

  @Override
  public String name() {
    return "regress";
  }

  @Override
  public String summary() {
    return "test the Verilog against the reference, and explain what differs";
  }

  @Override
  public String usage() {
    return "[FLAG]... [FILE|DIR]...\n\nFiles are saved cases or streams. They run alone, unless --cases is given too.";
  }

  @Override
  public Options options() {
    Options options = new Options();
    List.of(
            DEVICE,
            CASES,
            SEED,
            SHARD,
            JUNIT,
            ENGINE,
            KEEP_GOING,
            NO_SHRINK,
            DeviceFlags.SAVE,
            VERIFY)
        .forEach(options::addOption);
    return options;
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    Regression regression = configure(line).notes(terminal::say);
    String name = line.hasOption(DEVICE) ? Flags.required(line, DEVICE) : "sim";
    try (Device device = DeviceSpec.parse(name).open()) {
      if (device.name().equals("ref")) {
        terminal.warn("ref is held against itself, so this run only measures coverage");
      }
      RegressionReport report;
      try (Progress progress = new Progress(terminal, name())) {
        report = regression.progress(progress::countCases).run(device);
      }
      for (RegressionReport.Failure failure : report.failures()) {
        terminal.print(
            "FAILED " + Wording.printable(failure.name()) + "\n" + failure.report() + "\n\n");
      }
      if (report.failures().isEmpty()) {
        terminal.print(table(report.coverage()));
      }
      terminal.say(
          device.name()
              + ": "
              + report.passed()
              + " passed, "
              + report.failures().size()
              + " failed"
              + (report.notRun() == 0 ? "" : ", " + report.notRun() + " not run"));
      return report.failures().isEmpty() ? ExitStatus.DONE : ExitStatus.FAULTS_FOUND;
    }
  }

  private static Regression configure(CommandLine line) throws BadInputException {
    List<Path> paths = new ArrayList<>();
    for (String argument : line.getArgList()) {
      if (Values.isStandardStream(argument)) {
        throw new BadInputException("regress cannot read standard input; name a file");
      }
      paths.add(Values.path(argument));
    }
    Regression regression = new Regression().files(paths).keepGoing(line.hasOption(KEEP_GOING));
    if (line.hasOption(CASES)) {
      regression.cases(Values.number("--cases", Flags.required(line, CASES), 0, MAX_CASES));
    }
    if (line.hasOption(SEED)) {
      regression.seed(
          Values.number("--seed", Flags.required(line, SEED), 0, 999_999_999_999_999_999L));
    }
    if (line.hasOption(SHARD)) {
      shard(regression, Flags.required(line, SHARD));
    }
    if (line.hasOption(JUNIT)) {
      regression.junit(Values.outputFile(Flags.required(line, JUNIT)));
    }
    if (line.hasOption(ENGINE)) {
      regression.engine(engine(Flags.required(line, ENGINE)));
    }
    return line.hasOption(NO_SHRINK) ? regression : regression.saveIn(DeviceFlags.failures(line));
  }

  private static void shard(Regression regression, String text) throws BadInputException {
    String[] parts = text.split("/", -1);
    if (!text.matches("[1-9]\\d{0,5}/\\d{1,6}")
        || Integer.parseInt(parts[0]) > Integer.parseInt(parts[1])) {
      throw new BadInputException(
          "--shard '" + text + "': expected I/N with I from 1 to N, such as 1/4");
    }
    regression.shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
  }

  private static Engine.Kind engine(String text) throws BadInputException {
    if (!text.matches("packetizer|demux")) {
      throw new BadInputException("--engine '" + text + "': expected packetizer or demux");
    }
    return Engine.Kind.valueOf(text.toUpperCase(Locale.ROOT));
  }

  private static String table(List<RegressionReport.Coverage> rows) {
    String format = "%-11s %-34s %7s %5s  %s";
    StringBuilder text =
        new StringBuilder(
                String.format(
                    Locale.ROOT,
                    format,
                    "engine",
                    "functional coverage",
                    "reached",
                    "of",
                    "missed"))
            .append('\n');
    for (RegressionReport.Coverage row : rows) {
      List<String> missed = row.missed();
      String examples =
          String.join(", ", missed.stream().limit(MISSES_SHOWN).toList())
              + (missed.size() > MISSES_SHOWN ? ", ..." : "");
      text.append(
              String.format(
                      Locale.ROOT,
                      format,
                      row.engine(),
                      row.name(),
                      row.bins() - missed.size(),
                      row.bins(),
                      examples)
                  .stripTrailing())
          .append('\n');
    }
    return text.toString();
  }
}
