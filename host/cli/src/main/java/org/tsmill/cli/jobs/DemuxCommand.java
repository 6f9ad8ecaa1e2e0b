package org.tsmill.cli.jobs;

import static org.tsmill.cli.shell.Wording.counted;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.CorrectionFlag;
import org.tsmill.cli.flags.DeviceFlags;
import org.tsmill.cli.flags.Endpoints;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.FrameRateFlag;
import org.tsmill.cli.flags.SyntaxFlag;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Progress;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.demux.Demultiplexer;
import org.tsmill.demux.DemuxReport;
import org.tsmill.device.Device;
import org.tsmill.io.Source;
import org.tsmill.numbered.FrameNumbered;

/** {@code tsmill demux}. */
public final class DemuxCommand implements Command {
  private static final Option OUTPUT = Flags.output("DIR", "the folder to write the streams into");
  private static final Option PID =
      Flags.valued("pid", "P", "extract this PID, even if it carries tables; may be repeated");
  private static final Option PROGRAM =
      Flags.valued("program", "N", "extract the streams of this program");
  private static final Option FROM_PACKET =
      Flags.valued(
          "from-packet",
          "N",
          "start in lip sync at the first random access point from packet N on");
  private static final Option TIMESTAMPS =
      Flags.flag("timestamps", "also write each stream's time stamps as CSV");
  private static final Option FPS =
      FrameRateFlag.describedAs("for the frame-numbered syntax: the --fps that mux was given");

  @Override
  public String name() {
    return "demux";
  }

  @Override
  public String summary() {
    return "write the streams of a transport stream to files";
  }

  @Override
  public String usage() {
    return "[FLAG]... IN -o DIR\n\nIN is a transport stream: a file, - for standard input, or a URL.";
  }

  @Override
  public Options options() {
    Options options = new Options();
    List.of(OUTPUT, PID, PROGRAM, FROM_PACKET, TIMESTAMPS, SyntaxFlag.OPTION, FPS)
        .forEach(options::addOption);
    return DeviceFlags.addTo(Endpoints.addInputFlags(options.addOption(CorrectionFlag.OPTION)));
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    String input = Flags.input(line);
    Path folder = folder(Flags.required(line, OUTPUT));
    try (Endpoints endpoints = new Endpoints(line, terminal)) {
      demux(line, endpoints.transportStream(input), folder, terminal);
    }
    return ExitStatus.DONE;
  }

  private static void demux(CommandLine line, Source input, Path folder, Terminal terminal)
      throws IOException {
    boolean frameNumbered = SyntaxFlag.isFrameNumbered(line, OUTPUT, FROM_PACKET, FPS);
    try (Device device = DeviceFlags.open(line)) {
      DemuxReport report;
      try (Progress progress = new Progress(terminal, "demux")) {
        report =
            frameNumbered
                ? frameNumbered(line).demux(progress.watch(input), folder)
                : standard(line).run(device, progress.watch(input), folder);
      }
      report.streams().forEach(stream -> terminal.say(describe(stream)));
      report.warnings().forEach(terminal::warn);
      report
          .damage()
          .forEach(
              (damage, count) ->
                  terminal.warn(
                      damage
                          + ": "
                          + count.total()
                          + " (first at packet "
                          + count.firstPacket()
                          + ")"));
      terminal.say(DeviceFlags.summary(device, report.counters()));
    }
  }

  private static Path folder(String text) throws BadInputException {
    if (Values.isStandardStream(text)) {
      throw new BadInputException("-o -: demux writes a file for each stream; name a folder");
    }
    if (Values.isUrl(text)) {
      throw new BadInputException(
          Endpoints.nameOf(text)
              + ": demux writes a file for each stream; name a folder, or send packets with remux");
    }
    return Values.path(text);
  }

  private static FrameNumbered frameNumbered(CommandLine line) throws BadInputException {
    FrameNumbered job = new FrameNumbered();
    FrameRateFlag.apply(line, job::frameRate);
    return line.hasOption(FROM_PACKET) ? job.fromPacket(firstPacket(line)) : job;
  }

  private static long firstPacket(CommandLine line) throws BadInputException {
    return Values.number("--from-packet", Flags.required(line, FROM_PACKET), 0, 1L << 48);
  }

  private static Demultiplexer standard(CommandLine line) throws BadInputException {
    if (line.hasOption(FPS)) {
      throw new BadInputException("--fps goes only with --syntax frame-numbered");
    }
    Demultiplexer job = new Demultiplexer();
    for (String pid : Flags.all(line, PID)) {
      job.pid(Values.pid("--pid", pid));
    }
    if (line.hasOption(PROGRAM)) {
      job.program((int) Values.number("--program", Flags.required(line, PROGRAM), 1, 0xFFFF));
    }
    if (line.hasOption(FROM_PACKET)) {
      job.fromPacket(firstPacket(line));
    }
    return line.hasOption(TIMESTAMPS) ? job.timestamps() : job;
  }

  private static String describe(DemuxReport.Stream stream) {
    return stream.file()
        + ": PID "
        + Wording.pid(stream.pid())
        + ", "
        + stream.kind()
        + ", "
        + stream.bytes()
        + " bytes, "
        + counted(stream.units(), stream.sections() ? "section" : "PES packet")
        + stream.start().map(DemuxCommand::describe).orElse("");
  }

  private static String describe(DemuxReport.Start start) {
    return ", from packet "
        + start.packet()
        + start.offset().map(DemuxCommand::describe).orElse("");
  }

  private static String describe(Duration offset) {
    BigDecimal millis =
        BigDecimal.valueOf(offset.abs().toNanos(), 6).setScale(1, RoundingMode.HALF_UP);
    return ", "
        + millis
        + " ms "
        + (offset.isNegative() ? "before" : "after")
        + " the first picture";
  }
}
