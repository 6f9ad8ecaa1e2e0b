package org.tsmill.cli.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.flags.Values;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.record.Recorder;
import org.tsmill.record.Request;
import org.tsmill.record.Store;

/** The flags that {@code tsmill record} and its verbs share. */
final class RecordFlags {
  static final Option STORE =
      Flags.valued("store", "DIR", "the folder of recordings and requests (recordings)");
  static final Option SOURCES =
      Flags.valued("sources", "N", "how many recordings can run at once (no limit)");

  private static final Option PROGRAM =
      Flags.valued("program", "N", "record program N, not the whole multiplex; may be repeated");
  private static final Option PID =
      Flags.valued("pid", "PID", "record this stream and no other; may be repeated");
  private static final Option NAME = Flags.valued("name", "TEXT", "what the list calls it");
  private static final Option DURATION =
      Flags.valued("duration", "TIME", "how long to record, such as 90min");
  private static final Option KEEP =
      Flags.valued("keep", "TIME", "let it expire this long after its end, such as 30d");
  private static final Option TIMEOUT =
      Flags.valued(
          "timeout", "TIME", "the silence that ends a segment (2s; 10s for HTTP); 0s for none");

  private RecordFlags() {}

  /** Some flags, and {@link #STORE}. */
  static Options of(Option... own) {
    Options options = new Options().addOption(STORE);
    List.of(own).forEach(options::addOption);
    return options;
  }

  /** The same, and those that describe a request. */
  static Options ofRequest(Option... own) {
    Options options = of(own);
    List.of(DURATION, PROGRAM, PID, NAME, KEEP, TIMEOUT).forEach(options::addOption);
    return options;
  }

  static Store store(CommandLine line) throws BadInputException {
    return new Store(Values.path(Flags.or(line, STORE, "recordings")));
  }

  static int sources(CommandLine line) throws BadInputException {
    return line.hasOption(SOURCES)
        ? (int) Values.number("--sources", Flags.required(line, SOURCES), 1, 1000)
        : Recorder.NO_LIMIT;
  }

  static Request request(CommandLine line, Terminal terminal) throws IOException {
    String input = Flags.input(line);
    Request request =
        Values.isUrl(input) ? new Request(input) : new Request(Values.source(input, terminal));
    if (!Values.isUrl(input)
        && !Values.isStandardStream(input)
        && Files.notExists(Values.path(input))) {
      throw new BadInputException(
          input + ": no such file, and no verb; see 'tsmill record --help'");
    }
    for (String program : Flags.all(line, PROGRAM)) {
      request.program((int) Values.number("--program", program, 1, 0xFFFF));
    }
    for (String pid : Flags.all(line, PID)) {
      request.pid(Values.pid("--pid", pid));
    }
    if (line.hasOption(TIMEOUT) && !Values.isUrl(input)) {
      throw new BadInputException("--timeout goes only with a URL");
    }
    Flags.time(line, DURATION).ifPresent(request::duration);
    Flags.time(line, KEEP).ifPresent(request::keep);
    Flags.time(line, TIMEOUT).ifPresent(request::timeout);
    return request.name(Flags.or(line, NAME, ""));
  }

  /** A request or a recording that the command line names. */
  record Target(Store store, String id) {}

  /** Each is an ID, or the folder STORE/ID that was printed when it was added. */
  static List<Target> targets(CommandLine line) throws BadInputException {
    if (line.getArgList().isEmpty()) {
      throw new BadInputException("name an ID, as 'tsmill record list' shows them");
    }
    List<Target> targets = new ArrayList<>();
    for (String argument : new LinkedHashSet<>(line.getArgList())) {
      Path path = Values.path(argument);
      Path parent = path.getParent();
      targets.add(
          parent == null
              ? new Target(store(line), path.toString())
              : new Target(new Store(parent), String.valueOf(path.getFileName())));
    }
    return targets;
  }

  static void requireNoArguments(CommandLine line) throws BadInputException {
    if (!line.getArgList().isEmpty()) {
      String first = Wording.withoutSecrets(line.getArgList().get(0));
      throw new BadInputException("unexpected '" + first + "'; a store is named by --store");
    }
  }
}
