package org.tsmill.cli.flags;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.cli.shell.Signals;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.io.Sink;
import org.tsmill.io.Source;
import org.tsmill.io.Stopper;
import org.tsmill.io.Url;

/**
 * A command's inputs and its output: files, standard streams and URLs. Once there is a URL among
 * them, Ctrl-C ends the inputs, and so the job. Close it after the job's summary: it adds the
 * network's lines, and fails if a source has timed out.
 */
public final class Endpoints implements Closeable {
  private static final Option DURATION =
      Flags.valued("duration", "TIME", "with a URL: stop this long after the stream begins");
  public static final Option TIMEOUT =
      Flags.valued("timeout", "TIME", "how long a URL may be silent (10s); 0s waits for ever");
  private static final Option FEC =
      Flags.valued("fec", "MATRIX", "for rtp://: add SMPTE 2022-1 FEC, such as prompeg=l=5:d=4");

  private final CommandLine line;
  private final Terminal terminal;
  private final CorrectionFlag correction;
  private final Duration timeout;
  private final String afterSilence;
  private final Stopper stopper = new Stopper();
  private final List<Source> inputs = new ArrayList<>();
  private volatile @Nullable Sink sending;
  private volatile Runnable stopJob = () -> {};
  private @Nullable Signals signals;

  public Endpoints(CommandLine line, Terminal terminal) throws BadInputException {
    this(line, terminal, time(line, DURATION), "; what came before is kept");
  }

  private Endpoints(
      CommandLine line, Terminal terminal, Optional<Duration> duration, String afterSilence)
      throws BadInputException {
    this.line = line;
    this.terminal = terminal;
    correction = new CorrectionFlag(line);
    this.afterSilence = afterSilence;
    timeout = time(line, TIMEOUT).orElse(Url.DEFAULT_TIMEOUT);
    if (duration.filter(Duration::isZero).isPresent()) {
      throw new BadInputException("--duration must be more than 0");
    }
    duration.ifPresent(stopper::after);
    stopper.warnings(terminal::warn);
  }

  /** For a job that only shows its input, and keeps {@code --duration} by the input's time. */
  public static Endpoints forShowing(CommandLine line, Terminal terminal) throws BadInputException {
    return new Endpoints(line, terminal, Optional.empty(), "");
  }

  /** The flags of a command that reads streams. */
  public static Options addInputFlags(Options options) {
    return options.addOption(DURATION).addOption(TIMEOUT);
  }

  /** The flags of a command that also writes a transport stream. */
  public static Options addFlags(Options options) {
    return addInputFlags(options).addOption(FEC);
  }

  /** What a summary calls an output. */
  public static String nameOf(String output) {
    return Values.isStandardStream(output) ? "standard output" : Wording.withoutSecrets(output);
  }

  /** A file, {@code -} or a URL. A live source listens from now on, so open the device after it. */
  public Source source(String argument) throws IOException {
    Source source;
    if (Values.isUrl(argument)) {
      source = new Url(argument).timeout(timeout).source();
      catchSignals();
    } else {
      source = Values.source(argument, terminal);
    }
    Source watched = stopper.watch(source);
    inputs.add(watched);
    return watched;
  }

  /** The same, corrected if the command has {@link CorrectionFlag#OPTION} and was given it. */
  public Source transportStream(String argument) throws IOException {
    return correction.apply(source(argument));
  }

  /** How long a URL may be silent. */
  public Duration timeout() {
    return timeout;
  }

  /** Has Ctrl-C stop the job itself, and only then its inputs. */
  public void onSignal(Runnable stopJob) {
    this.stopJob = stopJob;
    catchSignals();
  }

  /** Runs a job into a file, {@code -} or a URL. The file replaces none of {@code sources}. */
  public <T> T write(String argument, List<Source> sources, Sink.Job<T> job) throws IOException {
    if (Values.isUrl(argument)) {
      return send(new Url(argument), sources, job);
    } else if (line.hasOption(FEC)) {
      throw new BadInputException("--fec goes only with an rtp:// output");
    } else if (Values.isStandardStream(argument)) {
      return job.writeTo(terminal.out());
    }
    Sink file = Sink.open(Values.outputFile(argument), sources);
    try (file) {
      return file.run(job);
    } catch (IOException e) {
      if (file.isCommitted()) {
        terminal.say(argument + ": holds what was written before the failure");
      }
      throw e;
    }
  }

  /** Passes on a job's warning, unless it is about the cut end of what is no longer sent. */
  public void warn(String warning) {
    Sink output = sending;
    if (output == null || !output.isStopped()) {
      terminal.warn(warning);
    }
  }

  @Override
  public void close() throws IOException {
    correction.summarise(terminal);
    stopper.close();
    for (Source input : inputs) {
      input
          .reception()
          .filter(counts -> counts.received() + counts.ignored() > 0)
          .ifPresent(counts -> terminal.say(input.name() + ": " + counts.summary()));
    }
    Optional.ofNullable(sending).flatMap(Sink::summary).ifPresent(terminal::say);
    if (signals != null) {
      signals.close();
    }
    List<Source> silent = stopper.timedOut();
    if (!silent.isEmpty()) {
      throw new IOException(silent.get(0).name() + ": fell silent" + afterSilence);
    }
  }

  private <T> T send(Url url, List<Source> sources, Sink.Job<T> job) throws IOException {
    if (line.hasOption(FEC)) {
      url.fec(Flags.required(line, FEC));
    }
    try (Sink output = Sink.open(url, sources)) {
      sending = output;
      catchSignals();
      return stopper.watch(output).run(job);
    }
  }

  private void catchSignals() {
    if (signals == null) {
      signals =
          new Signals(
              () -> {
                stopJob.run();
                stopper.stop();
              });
    }
  }

  /** A time that goes only with a URL. */
  private static Optional<Duration> time(CommandLine line, Option option) throws BadInputException {
    Optional<Duration> time = Flags.time(line, option);
    String flag = "--" + option.getLongOpt();
    if (time.filter(Duration::isNegative).isPresent()) {
      throw new BadInputException(flag + " cannot be negative");
    } else if (time.isPresent() && !namesUrl(line)) {
      throw new BadInputException(flag + " goes only with a URL");
    }
    return time;
  }

  private static boolean namesUrl(CommandLine line) {
    Stream<String> values =
        Arrays.stream(line.getOptions()).flatMap(each -> each.getValuesList().stream());
    return Stream.concat(line.getArgList().stream(), values).anyMatch(Values::isUrl);
  }
}
