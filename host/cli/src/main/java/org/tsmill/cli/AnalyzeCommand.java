package org.tsmill.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.analyze.Analyzer;
import org.tsmill.analyze.Report;
import org.tsmill.device.Device;
import org.tsmill.io.Source;
import org.tsmill.io.support.OutputFile;

/** {@code tsmill analyze}. */
final class AnalyzeCommand implements Command {
  private static final Option JSON = Flags.flag("json", "print JSON instead of the summary");
  private static final Option HTML =
      Flags.valued("html", "FILE", "also write a page with plots; - prints it instead");
  private static final Option PCR_INTERVAL =
      Flags.valued("pcr-interval", "TIME", "the longest time between PCRs (100ms)");
  private static final Option PID_INTERVAL =
      Flags.valued("pid-interval", "TIME", "the longest pause of an audio or video stream (5s)");

  @Override
  public String name() {
    return "analyze";
  }

  @Override
  public String summary() {
    return "say what is in a transport stream, and check it against ETSI TR 101 290";
  }

  @Override
  public String usage() {
    return "IN [--json] [--html FILE]";
  }

  @Override
  public Options options() {
    Options options = new Options();
    List.of(JSON, HTML, PCR_INTERVAL, PID_INTERVAL).forEach(options::addOption);
    return DeviceFlags.addTo(Endpoints.addInputFlags(options)).addOption(CorrectionFlag.OPTION);
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    try (Endpoints endpoints = new Endpoints(line, terminal)) {
      return analyze(line, endpoints.transportStream(Flags.input(line)), terminal);
    }
  }

  private ExitStatus analyze(CommandLine line, Source source, Terminal terminal)
      throws IOException {
    String page = line.hasOption(HTML) ? Flags.required(line, HTML) : null;
    boolean printsPage = page != null && Values.isStandardStream(page);
    if (printsPage && line.hasOption(JSON)) {
      throw new BadInputException("--json and --html - both print; name a file for the page");
    }
    try (OutputFile file = printsPage ? null : create(page, source);
        Device device = DeviceFlags.open(line)) {
      Report report;
      try (Progress progress = new Progress(terminal, name())) {
        report = analyzer(line, device).analyze(progress.watch(source));
      }
      if (file != null) {
        report.writeHtml(file);
        file.commit();
      }
      if (printsPage) {
        report.writeHtml(terminal.out());
      } else if (line.hasOption(JSON)) {
        report.writeJson(terminal.out());
      } else {
        terminal.print(report.text());
      }
      terminal.say(DeviceFlags.summary(device, report.counters()));
      return report.faults().isEmpty() ? ExitStatus.DONE : ExitStatus.FAULTS_FOUND;
    }
  }

  private static @Nullable OutputFile create(@Nullable String page, Source source)
      throws IOException {
    return page == null ? null : OutputFile.create(Values.path(page), List.of(source));
  }

  private static Analyzer analyzer(CommandLine line, Device device) throws BadInputException {
    Analyzer analyzer = new Analyzer(device);
    if (line.hasOption(PCR_INTERVAL)) {
      analyzer.pcrInterval(time(line, PCR_INTERVAL));
    }
    if (line.hasOption(PID_INTERVAL)) {
      analyzer.pidInterval(time(line, PID_INTERVAL));
    }
    return analyzer;
  }

  private static Duration time(CommandLine line, Option option) throws BadInputException {
    return Values.time("--" + option.getLongOpt(), Flags.required(line, option));
  }
}
