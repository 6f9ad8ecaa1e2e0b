package org.tsmill.cli.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.cli.flags.Endpoints;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.FrameRateFlag;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.statmux.Master;
import org.tsmill.statmux.MasterReport;

/** {@code tsmill master}. */
public final class MasterCommand implements Command {
  private static final Option OUTPUT =
      Flags.output("OUT.m2v", "the master; its complexity file and audio go beside it");
  private static final Option QUANTISER =
      Flags.valued("quantiser", "Q", "the fixed quantiser, from 1 to 7 (2)");
  private static final Option SIZE =
      Flags.valued("size", "WxH", "the picture size, such as 720x480 (the input's)");
  private static final Option FPS =
      FrameRateFlag.describedAs("one of MPEG-2's frame rates (the lowest that suits the input)");
  private static final Option GOP = Flags.valued("gop", "N", "the pictures in a GOP (12)");
  private static final Pattern SIDES = Pattern.compile("(\\d{1,5})x(\\d{1,5})");

  @Override
  public String name() {
    return "master";
  }

  @Override
  public String summary() {
    return "encode any video as an MPEG-2 master for statmux, with FFmpeg";
  }

  @Override
  public String usage() {
    return "[FLAG]... IN -o OUT.m2v\n\nIN is any video that FFmpeg reads: a file, - for standard input, or an HTTP URL.";
  }

  @Override
  public Options options() {
    Options options = new Options();
    List.of(OUTPUT, QUANTISER, SIZE, FPS, GOP).forEach(options::addOption);
    return options;
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    Path output = Values.outputFile(Flags.required(line, OUTPUT));
    try (Endpoints endpoints = new Endpoints(line, terminal)) {
      Master master = new Master(endpoints.source(Flags.input(line))).warnings(terminal::warn);
      configure(master, line);
      MasterReport report = master.write(output);
      FrameRate fps = report.frameRate();
      long rate = report.bytes() * 8 / report.pictures() * fps.numerator() / fps.denominator();
      terminal.say(
          "%s: %s, %s at %s a second, %s"
              .formatted(
                  output,
                  report.format(),
                  Wording.counted(report.pictures(), "picture"),
                  fps,
                  Wording.rate(rate)));
      terminal.say(report.complexityFile() + ": its complexity");
      report.audio().forEach(file -> terminal.say(file + ": its audio"));
    }
    return ExitStatus.DONE;
  }

  private static void configure(Master master, CommandLine line) throws BadInputException {
    if (line.hasOption(QUANTISER)) {
      String text = Flags.required(line, QUANTISER);
      master.quantiser((int) Values.number("--quantiser", text, 1, Master.COARSEST_QUANTISER));
    }
    if (line.hasOption(GOP)) {
      master.gop((int) Values.number("--gop", Flags.required(line, GOP), 1, Master.LONGEST_GOP));
    }
    FrameRateFlag.apply(line, master::frameRate);
    if (line.hasOption(SIZE)) {
      String text = Flags.required(line, SIZE);
      Matcher sides = SIDES.matcher(text);
      if (!sides.matches()) {
        throw new BadInputException("--size '" + text + "': expected WxH, such as 720x480");
      }
      master.size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    }
  }
}
