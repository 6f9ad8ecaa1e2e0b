package org.tsmill.cli.jobs;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.DeviceFlags;
import org.tsmill.cli.flags.Endpoints;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.FrameRateFlag;
import org.tsmill.cli.flags.ProgramFlags;
import org.tsmill.cli.flags.SyntaxFlag;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Progress;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.device.Device;
import org.tsmill.io.Sink.Job;
import org.tsmill.mux.Mux;
import org.tsmill.mux.MuxReport;
import org.tsmill.numbered.FrameNumbered;

/** {@code tsmill mux}. */
public final class MuxCommand implements Command {
  static final Option OUTPUT =
      Flags.output("OUT", "a file, - for standard output, or udp:// or rtp://");
  static final Option RATE =
      Flags.valued(
          "rate", "R|auto", "a constant rate, such as 8M; auto finds the lowest that fits");
  static final Option START =
      Flags.valued("start-time", "TIME", "the first presentation time stamp, such as 10s");
  static final Option ATSC =
      Flags.flag("atsc", "carry AC-3 and E-AC-3 as ATSC does, not as DVB does");
  static final Option STRICT =
      Flags.flag("strict", "refuse a stream that breaks its declared level");

  @Override
  public String name() {
    return "mux";
  }

  @Override
  public String summary() {
    return "multiplex elementary streams into a transport stream";
  }

  @Override
  public String usage() {
    return "[FLAG]... -o OUT (FILE... | --program FILE... --program FILE...)\n\n"
        + ProgramFlags.ABOUT_FILES;
  }

  @Override
  public Options options() {
    Options options = new Options();
    List.of(OUTPUT, RATE, FrameRateFlag.OPTION, START, ATSC, STRICT, SyntaxFlag.OPTION)
        .forEach(options::addOption);
    ProgramFlags.addTo(options).addOption(DeviceFlags.PARITY);
    return DeviceFlags.addTo(Endpoints.addFlags(options));
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    String output = Flags.required(line, OUTPUT);
    boolean frameNumbered = SyntaxFlag.isFrameNumbered(line, OUTPUT, FrameRateFlag.OPTION);
    if (frameNumbered && Values.isUrl(output)) {
      throw new BadInputException(
          "the frame-numbered syntax has no clock to send it by; name a file");
    }
    try (Endpoints endpoints = new Endpoints(line, terminal)) {
      Progress progress = new Progress(terminal, name());
      ProgramFlags inputs = new ProgramFlags(line, endpoints, progress::watch);
      try (Device device = DeviceFlags.open(line)) {
        Job<MuxReport> job =
            frameNumbered
                ? frameNumbered(line, inputs, terminal)
                : standard(line, inputs, endpoints, device);
        MuxReport report;
        try (progress) {
          report = endpoints.write(output, inputs.sources(), job);
        }
        summarise(report, Endpoints.nameOf(output), terminal);
        terminal.say(DeviceFlags.summary(device, report.counters()));
      }
    }
    return ExitStatus.DONE;
  }

  private static Job<MuxReport> frameNumbered(
      CommandLine line, ProgramFlags inputs, Terminal terminal) throws BadInputException {
    FrameNumbered job = new FrameNumbered().warnings(terminal::warn);
    FrameRateFlag.apply(line, job::frameRate);
    return output -> job.mux(inputs.sources(), output);
  }

  private static Job<MuxReport> standard(
      CommandLine line, ProgramFlags inputs, Endpoints endpoints, Device device)
      throws BadInputException {
    Mux mux = new Mux(inputs.programs()).warnings(endpoints::warn);
    if (line.hasOption(RATE) && Flags.required(line, RATE).equals("auto")) {
      mux.lowestRate();
    } else if (line.hasOption(RATE)) {
      mux.rate(Values.rate("--rate", Flags.required(line, RATE)));
    }
    FrameRateFlag.apply(line, mux::frameRate);
    if (line.hasOption(START)) {
      mux.firstPts(Values.time("--start-time", Flags.required(line, START)));
    }
    mux.atsc(line.hasOption(ATSC)).strict(line.hasOption(STRICT));
    return output -> mux.run(device, output);
  }

  static String describe(OptionalLong rate) {
    return rate.isPresent() ? rate.getAsLong() + " bit/s" : "variable rate";
  }

  private static void summarise(MuxReport report, String output, Terminal terminal) {
    terminal.say(output + ": " + describe(report.rate()));
    for (MuxReport.Stream stream : report.streams()) {
      terminal.say(
          "  program "
              + stream.program()
              + ", PID "
              + Wording.pid(stream.pid())
              + ": "
              + stream.format()
              + ", "
              + stream.accessUnits()
              + " access units from "
              + stream.source());
    }
  }
}
