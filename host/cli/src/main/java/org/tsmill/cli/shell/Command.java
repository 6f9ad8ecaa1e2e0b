package org.tsmill.cli.shell;

import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;

/** One of tsmill's commands. It reads flags, calls its job and prints the result. */
public interface Command {
  String name();

  /** A line for the list of commands. */
  String summary();

  /** What follows the command's name in its usage line. */
  String usage();

  Options options();

  /** The commands under this one, whose names are its own and one more word. */
  default List<Command> verbs() {
    return List.of();
  }

  /** The last word of its name. */
  default String word() {
    return name().substring(name().indexOf(' ') + 1);
  }

  ExitStatus run(CommandLine line, Terminal terminal) throws IOException;
}
