package org.tsmill.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.io.Source;
import org.tsmill.io.Url;
import org.tsmill.io.net.rtp.FecMatrix;
import org.tsmill.io.net.udp.DatagramUrl;
import org.tsmill.io.net.udp.PacedOutput;
import org.tsmill.io.support.OutputFile;
import org.tsmill.io.support.Printable;

/**
 * A command's inputs and its output: files, standard streams and URLs. Once there is a URL among
 * them, Ctrl-C ends the inputs, and so the job. Close it after the job's summary: it adds the
 * network's lines, and fails if a source has timed out.
 */
final class Endpoints implements Closeable {
  private static final Option DURATION =
      Flags.valued("duration", "TIME", "with a URL: stop this long after the stream begins");
  static final Option TIMEOUT =
      Flags.valued("timeout", "TIME", "how long a URL may be silent (10s); 0s waits for ever");
  private static final Option FEC =
      Flags.valued("fec", "MATRIX", "for rtp://: add SMPTE 2022-1 FEC, such as prompeg=l=5:d=4");

  private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(10);

  /** What writes a transport stream. */
  interface Job<T> {
    T run(OutputStream output) throws IOException;
  }

  private final CommandLine line;
  private final Terminal terminal;
  private final CorrectionFlag correction;
  private final @Nullable Duration duration;
  private final @Nullable Duration timeout;
  private final String afterSilence;
  private final List<Input> inputs = new CopyOnWriteArrayList<>();
  private volatile @Nullable PacedOutput sending;
  private volatile Runnable stopJob = () -> {};
  private @Nullable Signals signals;
  private @Nullable Timer timer;

  Endpoints(CommandLine line, Terminal terminal) throws BadInputException {
    this(line, terminal, time(line, DURATION), "; what came before is kept");
  }

  private Endpoints(
      CommandLine line, Terminal terminal, @Nullable Duration duration, String afterSilence)
      throws BadInputException {
    this.line = line;
    this.terminal = terminal;
    correction = new CorrectionFlag(line);
    this.duration = duration;
    this.afterSilence = afterSilence;
    timeout = time(line, TIMEOUT);
    if (duration != null && duration.isZero()) {
      throw new BadInputException("--duration must be more than 0");
    }
  }

  /** For a job that only shows its input, and keeps {@code --duration} by the input's time. */
  static Endpoints forShowing(CommandLine line, Terminal terminal) throws BadInputException {
    return new Endpoints(line, terminal, null, "");
  }

  /** The flags of a command that reads streams. */
  static Options addInputFlags(Options options) {
    return options.addOption(DURATION).addOption(TIMEOUT);
  }

  /** The flags of a command that also writes a transport stream. */
  static Options addFlags(Options options) {
    return addInputFlags(options).addOption(FEC);
  }

  /** What a summary calls an output. */
  static String nameOf(String output) {
    return Values.isStandardStream(output) ? "standard output" : Printable.withoutSecrets(output);
  }

  /** A file, {@code -} or a URL. A live source listens from now on, so open the device after it. */
  Source source(String argument) throws IOException {
    if (!Values.isUrl(argument)) {
      return added(new Input(terminal.source(argument), terminal, () -> {}));
    }
    Source source = new Url(argument).timeout(timeout()).source();
    catchSignals();
    return added(new Input(source, terminal, this::startTimer));
  }

  /** The same, corrected if the command has {@link CorrectionFlag#OPTION} and was given it. */
  Source transportStream(String argument) throws IOException {
    return correction.apply(source(argument));
  }

  /** How long a URL may be silent. */
  Duration timeout() {
    return timeout == null ? USUAL_TIMEOUT : timeout;
  }

  /** Has Ctrl-C stop the job itself, and only then its inputs. */
  synchronized void onSignal(Runnable stopJob) {
    this.stopJob = stopJob;
    catchSignals();
  }

  /** Runs a job into a file, {@code -} or a URL. The file replaces none of {@code sources}. */
  <T> T write(String argument, List<Source> sources, Job<T> job) throws IOException {
    boolean live = sources.stream().anyMatch(Source::isLive);
    if (Values.isUrl(argument)) {
      return send(DatagramUrl.parse(argument), live, job);
    } else if (line.hasOption(FEC)) {
      throw new BadInputException("--fec goes only with an rtp:// output");
    } else if (Values.isStandardStream(argument)) {
      return job.run(terminal.out());
    }
    try (OutputFile file = OutputFile.create(Values.outputFile(argument), sources)) {
      T result;
      try {
        result = job.run(file);
      } catch (IOException e) {
        if (live && !file.isEmpty()) { // What was received cannot be had again.
          file.commit();
          terminal.say(argument + ": holds what was written before the failure");
        }
        throw e;
      }
      file.commit();
      return result;
    }
  }

  /** Passes on a job's warning, unless it is about the cut end of what is no longer sent. */
  void warn(String warning) {
    PacedOutput output = sending;
    if (output == null || !output.isStopped()) {
      terminal.warn(warning);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    correction.summarise(terminal);
    if (timer != null) {
      timer.cancel();
    }
    if (signals == null) {
      return;
    }
    stop(true);
    for (Input input : inputs) {
      input
          .reception()
          .filter(counts -> counts.received() + counts.ignored() > 0)
          .ifPresent(counts -> terminal.say(input.name() + ": " + counts.summary()));
    }
    PacedOutput output = sending;
    if (output != null) {
      terminal.say(output.summary());
    }
    signals.close();
    for (Input input : inputs) {
      if (input.hasTimedOut()) {
        throw new IOException(input.name() + ": fell silent" + afterSilence);
      }
    }
  }

  private <T> T send(DatagramUrl url, boolean live, Job<T> job) throws IOException {
    FecMatrix fec = line.hasOption(FEC) ? FecMatrix.parse(Flags.required(line, FEC)) : null;
    try (PacedOutput output = PacedOutput.open(url, fec, live)) {
      sending = output;
      catchSignals();
      if (!live) {
        startTimer();
      }
      try {
        return job.run(output);
      } catch (IOException | RuntimeException e) {
        output.stop();
        throw e;
      }
    }
  }

  private Source added(Input input) {
    inputs.add(input);
    return input;
  }

  private synchronized void catchSignals() {
    if (signals == null) {
      signals =
          new Signals(
              () -> {
                stopJob.run();
                stop(true);
              });
    }
  }

  private synchronized void startTimer() {
    if (duration != null && timer == null) {
      TimerTask end =
          new TimerTask() {
            @Override
            public void run() {
              stop(inputs.stream().noneMatch(Source::isLive));
            }
          };
      timer = new Timer("tsmill-duration", true);
      timer.schedule(end, duration.toMillis());
    }
  }

  /** Ends the inputs. Unless {@code atOnce}, a URL is still sent all that came from them. */
  private void stop(boolean atOnce) {
    PacedOutput output = sending;
    if (output != null && atOnce) {
      output.stop();
    }
    for (Input input : inputs) {
      try {
        input.stop();
      } catch (IOException e) {
        terminal.warn(String.valueOf(e.getMessage()));
      }
    }
  }

  private static @Nullable Duration time(CommandLine line, Option option) throws BadInputException {
    if (!line.hasOption(option)) {
      return null;
    }
    String flag = "--" + option.getLongOpt();
    Duration time = Values.time(flag, Flags.required(line, option));
    if (time.isNegative()) {
      throw new BadInputException(flag + " cannot be negative");
    }
    if (line.getArgList().stream().noneMatch(Values::isUrl)
        && Arrays.stream(line.getOptions())
            .flatMap(each -> each.getValuesList().stream())
            .noneMatch(Values::isUrl)) {
      throw new BadInputException(flag + " goes only with a URL");
    }
    return time;
  }
}
