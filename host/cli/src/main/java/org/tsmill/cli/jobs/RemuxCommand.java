package org.tsmill.cli.jobs;

import static org.tsmill.cli.shell.Wording.counted;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.CorrectionFlag;
import org.tsmill.cli.flags.DeviceFlags;
import org.tsmill.cli.flags.Endpoints;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Progress;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.device.Device;
import org.tsmill.io.Source;
import org.tsmill.remux.Remux;
import org.tsmill.remux.RemuxReport;

/** {@code tsmill remux}. */
public final class RemuxCommand implements Command {
  private static final Option PROGRAM =
      Flags.valued(
          "program", "[I:]N", "keep program N, of input I (from 1) or of any; may be repeated");
  private static final Option MAP =
      Flags.valued("map", "[I:]OLD=NEW", "give a PID another number; may be repeated");
  private static final Option DROP =
      Flags.valued("drop", "[I:]PID", "leave a PID out; may be repeated");
  private static final Option REPLACE =
      Flags.valued(
          "replace-video",
          "FILE",
          "put this raw video, with as many pictures, in the old one's place");
  private static final Option TRANSCODE =
      Flags.valued("transcode", "h264", "re-encode the video, with the ffmpeg executable");
  private static final Option ENCODER =
      Flags.valued(
          "encoder-flags",
          "TEXT",
          "more flags for that ffmpeg, as in --encoder-flags='-crf 18 -preset slow'");
  private static final Option SHIFT =
      Flags.valued(
          "shift-audio", "TIME", "make the audio later, such as 120ms, or earlier, such as -80ms");
  private static final Option RESCHEDULE =
      Flags.flag("reschedule", "schedule the program anew by the buffer model, as the edits do");

  private static final Pattern OF_AN_INPUT = Pattern.compile("(\\d{1,9}):(.*)");

  /** A flag's value, and the input that it is for. */
  private record Aimed(int input, String value) {}

  @Override
  public String name() {
    return "remux";
  }

  @Override
  public String summary() {
    return "reshape, merge, transcode or resynchronise transport streams";
  }

  @Override
  public String usage() {
    return "[FLAG]... IN... -o OUT\n\nEach IN is a transport stream: a file, - for standard input, or a URL.";
  }

  @Override
  public Options options() {
    Options options = new Options();
    List.of(
            MuxCommand.OUTPUT,
            MuxCommand.RATE,
            PROGRAM,
            MAP,
            DROP,
            REPLACE,
            TRANSCODE,
            ENCODER,
            SHIFT,
            RESCHEDULE)
        .forEach(options::addOption);
    options.addOption(CorrectionFlag.OPTION).addOption(DeviceFlags.PARITY);
    return DeviceFlags.addTo(Endpoints.addFlags(options));
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    String output = Flags.required(line, MuxCommand.OUTPUT);
    if (line.getArgList().isEmpty()) {
      throw new BadInputException("name the input: a file, - for standard input, or a URL");
    }
    if (Stream.concat(line.getArgList().stream(), Flags.all(line, REPLACE).stream())
            .filter(Values::isStandardStream)
            .count()
        > 1) {
      throw new BadInputException("standard input can be read only once");
    }
    try (Endpoints endpoints = new Endpoints(line, terminal)) {
      Progress progress = new Progress(terminal, name());
      List<Source> sources = new ArrayList<>();
      for (String argument : line.getArgList()) {
        sources.add(progress.watch(endpoints.transportStream(argument)));
      }
      Remux remux = new Remux(sources).warnings(endpoints::warn);
      reshape(remux, line);
      edit(remux, line);
      if (line.hasOption(REPLACE)) {
        sources.add(endpoints.source(Flags.required(line, REPLACE)));
        remux.replaceVideo(sources.get(sources.size() - 1));
      }
      try (Device device = DeviceFlags.open(line)) {
        RemuxReport report;
        try (progress) {
          report = endpoints.write(output, sources, out -> remux.run(device, out));
        }
        summarise(report, Endpoints.nameOf(output), terminal);
        terminal.say(DeviceFlags.summary(device, report.counters()));
      }
    }
    return ExitStatus.DONE;
  }

  private static void reshape(Remux remux, CommandLine line) throws BadInputException {
    if (Flags.or(line, MuxCommand.RATE, "").equals("auto")) {
      remux.lowestRate();
    } else if (line.hasOption(MuxCommand.RATE)) {
      remux.rate(Values.rate("--rate", Flags.required(line, MuxCommand.RATE)));
    }
    for (Aimed program : aimed(line, PROGRAM)) {
      remux.program(program.input(), (int) Values.number("--program", program.value(), 1, 0xFFFF));
    }
    for (Aimed pid : aimed(line, DROP)) {
      remux.drop(pid.input(), Values.pid("--drop", pid.value()));
    }
    for (Aimed map : aimed(line, MAP)) {
      String[] pids = map.value().split("=", -1);
      if (pids.length != 2) {
        throw new BadInputException(
            "--map '" + map.value() + "': expected OLD=NEW, such as 0x100=0x200");
      }
      remux.map(map.input(), Values.pid("--map", pids[0]), Values.pid("--map", pids[1]));
    }
  }

  private static void edit(Remux remux, CommandLine line) throws BadInputException {
    if (line.hasOption(TRANSCODE)) {
      String codec = Flags.required(line, TRANSCODE);
      if (!codec.equalsIgnoreCase("h264")) {
        throw new BadInputException(
            "--transcode '"
                + codec
                + "': expected h264; for another codec, encode the video and use --replace-video");
      }
      if (line.hasOption(REPLACE)) {
        throw new BadInputException(
            "--transcode and --replace-video both give new video; choose one");
      }
      String flags = Flags.or(line, ENCODER, "").strip();
      remux.transcodeToH264(flags.isEmpty() ? List.of() : List.of(flags.split("\\s+", -1)));
    } else if (line.hasOption(ENCODER)) {
      throw new BadInputException("--encoder-flags goes only with --transcode");
    }
    if (line.hasOption(SHIFT)) {
      remux.shiftAudio(Values.time("--shift-audio", Flags.required(line, SHIFT)));
    }
    if (line.hasOption(RESCHEDULE)) {
      remux.reschedule();
    }
  }

  private static List<Aimed> aimed(CommandLine line, Option option) throws BadInputException {
    List<Aimed> values = new ArrayList<>();
    for (String text : Flags.all(line, option)) {
      Matcher aimed = OF_AN_INPUT.matcher(text);
      String flag = "the input in --" + option.getLongOpt();
      values.add(
          aimed.matches()
              ? new Aimed(
                  (int) Values.number(flag, aimed.group(1), 1, line.getArgList().size()) - 1,
                  aimed.group(2))
              : new Aimed(Remux.ANY_INPUT, text));
    }
    return values;
  }

  private static void summarise(RemuxReport report, String output, Terminal terminal) {
    long jumps = report.clockJumps();
    terminal.say(
        output
            + ": "
            + MuxCommand.describe(report.rate())
            + (jumps == 0 ? "" : ", across " + counted(jumps, "jump") + " of a clock"));
    for (RemuxReport.Stream stream : report.streams()) {
      terminal.say(
          "  program "
              + stream.program()
              + ", PID "
              + Wording.pid(stream.pid())
              + ": "
              + stream.kind()
              + " from "
              + stream.source()
              + (stream.sourceProgram() == stream.program()
                  ? ""
                  : ", program " + stream.sourceProgram())
              + (stream.sourcePid() == stream.pid()
                  ? ""
                  : ", PID " + Wording.pid(stream.sourcePid())));
    }
  }
}
