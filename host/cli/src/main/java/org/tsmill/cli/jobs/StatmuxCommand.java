package org.tsmill.cli.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.DeviceFlags;
import org.tsmill.cli.flags.Endpoints;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.FrameRateFlag;
import org.tsmill.cli.flags.ProgramFlags;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Progress;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.device.Device;
import org.tsmill.io.Sink;
import org.tsmill.io.Source;
import org.tsmill.mux.Program;
import org.tsmill.statmux.Allocation;
import org.tsmill.statmux.Share;
import org.tsmill.statmux.Statmux;
import org.tsmill.statmux.StatmuxReport;

/** {@code tsmill statmux}. */
public final class StatmuxCommand implements Command {
  private static final Option RATE = Flags.valued("rate", "R", "the channel's rate, such as 18M");
  private static final Option ALLOCATION =
      Flags.valued(
          "allocation",
          "NAME",
          "quality (the default) evens out the error; paper goes by the root of complexity");
  private static final Option HTML =
      Flags.valued("html", "FILE", "also write a page that plots the shares over time");
  private static final Option MIN =
      Flags.valued("min", "R", "the least rate of the program's MPEG-2 video in any GOP");
  private static final Option MAX = Flags.valued("max", "R", "the greatest such rate");
  private static final Option WEIGHT =
      Flags.valued("weight", "W", "the program's importance, from 0.01 to 100 (1)");
  private static final List<Option> CLAIMS = List.of(MIN, MAX, WEIGHT);

  @Override
  public String name() {
    return "statmux";
  }

  @Override
  public String summary() {
    return "fit programs into one rate, requantising MPEG-2 video as its content allows";
  }

  @Override
  public String usage() {
    return "[FLAG]... --rate R -o OUT --program FILE... --program FILE...\n\n"
        + ProgramFlags.ABOUT_FILES;
  }

  @Override
  public Options options() {
    Options options = new Options();
    List.of(MuxCommand.OUTPUT, RATE, ALLOCATION, HTML).forEach(options::addOption);
    List.of(FrameRateFlag.OPTION, MuxCommand.START, MuxCommand.ATSC, MuxCommand.STRICT)
        .forEach(options::addOption);
    CLAIMS.forEach(ProgramFlags.addTo(options)::addOption);
    return DeviceFlags.addTo(Endpoints.addFlags(options.addOption(DeviceFlags.PARITY)));
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    String output = Flags.required(line, MuxCommand.OUTPUT);
    long rate = Values.rate("--rate", Flags.required(line, RATE));
    try (Endpoints endpoints = new Endpoints(line, terminal)) {
      Progress progress = new Progress(terminal, name());
      Map<Program, Share> shares = new HashMap<>();
      ProgramFlags inputs =
          new ProgramFlags(
              line,
              endpoints,
              progress::watch,
              CLAIMS,
              (program, option) ->
                  shares.put(program, amend(shares.getOrDefault(program, Share.EQUAL), option)));
      Statmux statmux = new Statmux(inputs.programs(), rate).warnings(endpoints::warn);
      shares.forEach(statmux::share);
      configure(statmux, line);
      List<Source> read = statmux.inputs();
      try (Sink page = page(line, output, read);
          Device device = DeviceFlags.open(line)) {
        StatmuxReport report;
        try (progress) {
          report = endpoints.write(output, read, out -> statmux.run(device, out));
        }
        if (page != null) {
          report.writeHtml(Endpoints.nameOf(output), page);
          page.commit();
        }
        terminal.say(Endpoints.nameOf(output) + ": " + rate + " bit/s");
        report.rates().forEach(rates -> terminal.say(describe(rates)));
        terminal.say(DeviceFlags.summary(device, report.multiplex().counters()));
      }
    }
    return ExitStatus.DONE;
  }

  private static Share amend(Share share, Option option) throws BadInputException {
    String value = option.getValue();
    long min = option.equals(MIN) ? Values.rate("--min", value) : share.minRate();
    long max = option.equals(MAX) ? Values.rate("--max", value) : share.maxRate();
    if (min > max) {
      throw new BadInputException("--min " + min + " is above its program's --max " + max);
    }
    boolean weighs = option.equals(WEIGHT);
    return new Share(
        min, max, weighs ? Values.share("--weight", value, "0.01", "100") : share.weight());
  }

  private static void configure(Statmux statmux, CommandLine line) throws BadInputException {
    String allocation = Flags.or(line, ALLOCATION, "quality");
    statmux.allocation(
        switch (allocation) {
          case "quality" -> Allocation.QUALITY;
          case "paper" -> Allocation.PAPER;
          default ->
              throw new BadInputException(
                  "--allocation '" + allocation + "': expected quality or paper");
        });
    FrameRateFlag.apply(line, statmux::frameRate);
    if (line.hasOption(MuxCommand.START)) {
      statmux.firstPts(Values.time("--start-time", Flags.required(line, MuxCommand.START)));
    }
    statmux.atsc(line.hasOption(MuxCommand.ATSC)).strict(line.hasOption(MuxCommand.STRICT));
  }

  private static @Nullable Sink page(CommandLine line, String output, List<Source> sources)
      throws IOException {
    if (!line.hasOption(HTML)) {
      return null;
    }
    Path page = Values.outputFile(Flags.required(line, HTML));
    if (!Values.isUrl(output)
        && Values.path(output)
            .toAbsolutePath()
            .normalize()
            .equals(page.toAbsolutePath().normalize())) {
      throw new BadInputException(page + ": is also the output; give the page another name");
    }
    return Sink.open(page, sources);
  }

  private static String describe(StatmuxReport.Rates rates) {
    String start =
        "  program %s, PID %s: %s, %s"
            .formatted(
                rates.stream().program(),
                Wording.pid(rates.stream().pid()),
                rates.stream().format(),
                Wording.rate(rates.meanRate()));
    return rates.requantised()
        ? "%s (%s to %s), from %s at %s"
            .formatted(
                start,
                Wording.rate(rates.lowestRate()),
                Wording.rate(rates.highestRate()),
                rates.stream().source(),
                Wording.rate(rates.sourceRate()))
        : start + ", unchanged from " + rates.stream().source();
  }
}
