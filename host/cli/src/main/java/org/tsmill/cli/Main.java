package org.tsmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.ParseException;
import org.tsmill.BadInputException;
import org.tsmill.cli.hardware.DevicesCommand;
import org.tsmill.cli.hardware.RegressCommand;
import org.tsmill.cli.hardware.SimulateCommand;
import org.tsmill.cli.jobs.AnalyzeCommand;
import org.tsmill.cli.jobs.DemuxCommand;
import org.tsmill.cli.jobs.MasterCommand;
import org.tsmill.cli.jobs.MuxCommand;
import org.tsmill.cli.jobs.PlayCommand;
import org.tsmill.cli.jobs.RemuxCommand;
import org.tsmill.cli.jobs.RequantiseCommand;
import org.tsmill.cli.jobs.StatmuxCommand;
import org.tsmill.cli.record.RecordCommand;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.verify.MismatchException;

/** Finds the command, runs it, and turns any failure into a message and an exit status. */
public final class Main {
  static final List<Command> COMMANDS =
      List.of(
          new MuxCommand(),
          new DemuxCommand(),
          new AnalyzeCommand(),
          new RemuxCommand(),
          new RequantiseCommand(),
          new MasterCommand(),
          new StatmuxCommand(),
          new PlayCommand(),
          new RecordCommand(),
          new RegressCommand(),
          new DevicesCommand(),
          new SimulateCommand());

  private Main() {}

  public static void main(String[] arguments) {
    Terminal terminal =
        new Terminal(
            new FileInputStream(FileDescriptor.in),
            Terminal.standardOutput(),
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
            Boolean.getBoolean("tsmill.interactive"));
    System.exit(run(List.of(arguments), terminal).code());
  }

  static ExitStatus run(List<String> arguments, Terminal terminal) {
    try {
      return dispatch(arguments, terminal);
    } catch (IOException e) {
      return report(e, terminal);
    } catch (UncheckedIOException e) {
      return report(Objects.requireNonNull(e.getCause()), terminal);
    } catch (OutOfMemoryError e) {
      terminal.say("tsmill: out of memory; allow more, as with TSMILL_JAVA_OPTS=-Xmx4g");
      return ExitStatus.FAILURE;
    } catch (RuntimeException e) {
      StackTraceElement[] trace = e.getStackTrace();
      String place = trace.length == 0 ? "" : " at " + trace[0];
      terminal.say("tsmill: internal error, please report it: " + e + place);
      return ExitStatus.FAILURE;
    }
  }

  private static ExitStatus report(IOException failure, Terminal terminal) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    // Only a device's message, such as a compiler's, has line breaks of its own.
    boolean badInput = failure instanceof BadInputException;
    (badInput ? List.of("tsmill: " + message) : ("tsmill: " + message).lines().toList())
        .forEach(terminal::say);
    return badInput
        ? ExitStatus.BAD_INPUT
        : failure instanceof MismatchException ? ExitStatus.FAULTS_FOUND : ExitStatus.FAILURE;
  }

  private static ExitStatus dispatch(List<String> arguments, Terminal terminal) throws IOException {
    if (arguments.isEmpty()) {
      terminal.err().print(Help.of(COMMANDS));
      return ExitStatus.BAD_INPUT;
    }
    String first = arguments.get(0);
    List<String> rest = arguments.subList(1, arguments.size());
    if (first.equals("--version")) {
      terminal.print("tsmill " + Main.class.getPackage().getImplementationVersion() + "\n");
      return ExitStatus.DONE;
    }
    if (List.of("help", "--help", "-h").contains(first)) {
      terminal.print(rest.isEmpty() ? Help.of(COMMANDS) : Help.of(find(rest)));
      return ExitStatus.DONE;
    }
    Command command = find(arguments);
    rest = arguments.subList(command.name().split(" ", -1).length, arguments.size());
    if (rest.stream()
        .takeWhile(word -> !word.equals("--"))
        .anyMatch(word -> word.equals("--help") || word.equals("-h"))) {
      terminal.print(Help.of(command));
      return ExitStatus.DONE;
    }
    DefaultParser parser =
        DefaultParser.builder()
            .setAllowPartialMatching(false)
            .setStripLeadingAndTrailingQuotes(false)
            .get();
    try {
      return command.run(parser.parse(command.options(), rest.toArray(String[]::new)), terminal);
    } catch (ParseException e) {
      throw new BadInputException(e.getMessage() + "; see 'tsmill " + command.name() + " --help'");
    }
  }

  /** The command that the first word names, or its verb if the second names one. */
  private static Command find(List<String> words) throws BadInputException {
    String name = words.get(0);
    for (Command command : COMMANDS) {
      if (command.name().equals(name)) {
        return command.verbs().stream()
            .filter(verb -> words.size() > 1 && verb.word().equals(words.get(1)))
            .findFirst()
            .orElse(command);
      }
    }
    throw new BadInputException("unknown command '" + name + "'; see 'tsmill --help'");
  }
}
