package org.tsmill.cli.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.DeviceFlags;
import org.tsmill.cli.flags.Endpoints;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.device.Device;
import org.tsmill.io.Source;
import org.tsmill.player.PlayReport;
import org.tsmill.player.Player;
import org.tsmill.player.Thresholds;
import org.tsmill.verify.VerifiedDevice;

/** {@code tsmill play}. */
public final class PlayCommand implements Command {
  private static final Option PROGRAM =
      Flags.valued("program", "N", "the program to play (the first that is clear)");
  private static final Option AUDIO =
      Flags.valued(
          "audio", "TRACK", "a PID, a container's stream index, or a language such as eng");
  private static final Option START =
      Flags.valued("start", "TIME", "begin this far into the input");
  private static final Option DURATION =
      Flags.valued("duration", "TIME", "play only so much of it");
  private static final Option SPEED =
      Flags.valued("speed", "X", "from 0.25 to 4, at the same pitch (1)");
  private static final Option HEADLESS =
      Flags.flag("headless", "decode and keep time, with no window or sound");
  private static final Option TRACE =
      Flags.valued("trace", "FILE", "write each frame's stamp, clock and fate as CSV; - prints it");
  private static final Option EXTREMELY_EARLY =
      Flags.valued("extremely-early", "TIME", "drop a frame that is earlier than this (5min)");
  private static final Option PUNCTUAL =
      Flags.valued("punctual", "TIME", "present at once a frame that is this near its time (5ms)");
  private static final Option EXTREMELY_LATE =
      Flags.valued("extremely-late", "TIME", "drop a frame that is later than this (100ms)");
  private static final Option LATENCY =
      Flags.valued("latency", "TIME", "how far behind a live sender to play, 200ms to 3s (400ms)");

  @Override
  public String name() {
    return "play";
  }

  @Override
  public String summary() {
    return "show a stream or a recording in a window, with sound";
  }

  @Override
  public String usage() {
    return """
        [FLAG]... IN

        IN is a file, - for standard input, a URL (rtsp:// and mms:// too), or a recording's folder.

        Keys: space pauses; left and right seek by 10 s, down and up by 1 min; [ and ] change the speed,
        r rewinds and Backspace plays normally; a takes the next audio track and c the next program;
        m mutes, f fills the screen, and q quits.""";
  }

  @Override
  public Options options() {
    Options options = new Options();
    List.of(PROGRAM, AUDIO, START, DURATION, SPEED, HEADLESS, TRACE).forEach(options::addOption);
    List.of(EXTREMELY_EARLY, PUNCTUAL, EXTREMELY_LATE, LATENCY).forEach(options::addOption);
    return DeviceFlags.addTo(options.addOption(Endpoints.TIMEOUT));
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    String input = Flags.input(line);
    try (Endpoints endpoints = Endpoints.forShowing(line, terminal)) {
      List<Source> sources = new ArrayList<>();
      Player player = playerOf(input, endpoints, sources);
      endpoints.onSignal(player::stop);
      configure(player.warnings(terminal::warn).notices(terminal::say), line);
      try (Device device = DeviceFlags.open(line)) {
        PlayReport report =
            line.hasOption(TRACE)
                ? endpoints.write(traceOf(line), sources, csv -> player.trace(csv).run(device))
                : player.run(device);
        PlaySummary.of(report).forEach(terminal::say);
        if (report.counters().isPresent()) {
          terminal.say(DeviceFlags.summary(device, report.counters().get()));
        } else if (!device.name().equals("ref") || device instanceof VerifiedDevice) {
          terminal.warn(
              "the device was not used: it takes only transport streams that tsmill reads");
        }
      }
    }
    return ExitStatus.DONE;
  }

  /** Adds what the player reads to {@code sources}. */
  private static Player playerOf(String input, Endpoints endpoints, List<Source> sources)
      throws IOException {
    if (Player.isRemote(input)) {
      return Player.ofRemote(input, endpoints.timeout());
    }
    boolean local = !Values.isUrl(input) && !Values.isStandardStream(input);
    if (local && Files.isDirectory(Values.path(input))) {
      try (Stream<Path> files = Files.list(Values.path(input))) {
        files.map(Source::of).forEach(sources::add);
      }
      return Player.ofRecording(Values.path(input));
    }
    sources.add(endpoints.source(input));
    return Player.of(sources.get(0));
  }

  private static String traceOf(CommandLine line) throws BadInputException {
    String trace = Flags.required(line, TRACE);
    if (Values.isUrl(trace)) {
      throw new BadInputException("--trace takes no URL; name a file, or - for standard output");
    }
    return trace;
  }

  private static void configure(Player player, CommandLine line) throws BadInputException {
    if (line.hasOption(HEADLESS)) {
      player.headless();
    }
    if (line.hasOption(PROGRAM)) {
      player.program((int) Values.number("--program", Flags.required(line, PROGRAM), 1, 0xFFFF));
    }
    String audio = Flags.or(line, AUDIO, "");
    if (audio.matches("[A-Za-z]{2,3}")) {
      player.language(audio);
    } else if (line.hasOption(AUDIO)) {
      player.audio(Values.pid("--audio", audio));
    }
    try {
      player.speed(Values.share("--speed", Flags.or(line, SPEED, "1"), "0.25", "4"));
      Flags.time(line, START).ifPresent(player::start);
      Flags.time(line, DURATION).ifPresent(player::duration);
      Flags.time(line, LATENCY).ifPresent(player::latency);
      player.thresholds(
          new Thresholds(
              Flags.time(line, EXTREMELY_EARLY).orElse(Thresholds.DEFAULT.extremelyEarly()),
              Flags.time(line, PUNCTUAL).orElse(Thresholds.DEFAULT.punctual()),
              Flags.time(line, EXTREMELY_LATE).orElse(Thresholds.DEFAULT.extremelyLate())));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(e.getMessage() + "; see 'tsmill play --help'");
    }
  }
}
