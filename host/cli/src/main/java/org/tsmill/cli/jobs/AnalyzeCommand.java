package org.tsmill.cli.jobs;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.analyze.Analyzer;
import org.tsmill.analyze.Report;
import org.tsmill.cli.flags.CorrectionFlag;
import org.tsmill.cli.flags.DeviceFlags;
import org.tsmill.cli.flags.Endpoints;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Progress;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.device.Device;
import org.tsmill.io.Sink;
import org.tsmill.io.Source;

/** {@code tsmill analyze}. */
public final class AnalyzeCommand implements Command {
  private static final Option JSON = Flags.flag("json", "print JSON instead of the summary");
  private static final Option HTML =
      Flags.valued("html", "FILE", "also write a page with plots; - prints it instead");
  private static final Option PCR_INTERVAL =
      Flags.valued("pcr-interval", "TIME", "the longest time between PCRs (100ms)");
  private static final Option PID_INTERVAL =
      Flags.valued("pid-interval", "TIME", "the longest pause of an audio or video stream (5s)");
  private static final Option INTERVAL =
      Flags.valued("interval", "TIME", "also report this often (5s if live); 0s only at the end");
  private static final Duration LIVE_INTERVAL = Duration.ofSeconds(5);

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
    return "[FLAG]... IN\n\nIN is a transport stream: a file, - for standard input, or a URL.";
  }

  @Override
  public Options options() {
    Options options = new Options();
    List.of(JSON, HTML, PCR_INTERVAL, PID_INTERVAL, INTERVAL).forEach(options::addOption);
    return DeviceFlags.addTo(Endpoints.addInputFlags(options.addOption(CorrectionFlag.OPTION)));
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
    Duration usual = source.isLive() && !printsPage ? LIVE_INTERVAL : Duration.ZERO;
    Duration interval = Flags.time(line, INTERVAL).orElse(usual);
    if (printsPage && !interval.isZero()) {
      throw new BadInputException("--interval and --html - both print; name a file for the page");
    }
    try (Sink file = printsPage ? null : create(page, source);
        Device device = DeviceFlags.open(line)) {
      Analyzer analyzer = analyzer(line, device);
      if (!interval.isZero()) {
        analyzer.reportEvery(interval, sofar -> printInterim(sofar, line, terminal));
      }
      Report report;
      try (Progress progress = new Progress(terminal, name())) {
        report = analyzer.analyze(interval.isZero() ? progress.watch(source) : source);
      }
      if (file != null) {
        report.writeHtml(file);
        file.commit();
      }
      if (printsPage) {
        report.writeHtml(terminal.out());
      } else if (line.hasOption(JSON) && interval.isZero()) {
        report.writeJson(terminal.out());
      } else if (line.hasOption(JSON)) {
        report.writeJsonLine(terminal.out());
      } else {
        terminal.print(report.text());
      }
      terminal.say(DeviceFlags.summary(device, report.counters()));
      return report.faults().isEmpty() ? ExitStatus.DONE : ExitStatus.FAULTS_FOUND;
    }
  }

  private static void printInterim(Report report, CommandLine line, Terminal terminal)
      throws IOException {
    if (line.hasOption(JSON)) {
      report.writeJsonLine(terminal.out());
    } else {
      terminal.print(report.text() + "\n");
    }
  }

  private static @Nullable Sink create(@Nullable String page, Source source) throws IOException {
    return page == null ? null : Sink.open(Values.path(page), List.of(source));
  }

  private static Analyzer analyzer(CommandLine line, Device device) throws BadInputException {
    Analyzer analyzer = new Analyzer(device);
    Optional<Duration> pcrInterval = Flags.time(line, PCR_INTERVAL);
    if (pcrInterval.isPresent()) {
      analyzer.pcrInterval(pcrInterval.get());
    }
    Optional<Duration> pidInterval = Flags.time(line, PID_INTERVAL);
    if (pidInterval.isPresent()) {
      analyzer.pidInterval(pidInterval.get());
    }
    return analyzer;
  }
}
