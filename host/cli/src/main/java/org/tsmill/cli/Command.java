package org.tsmill.cli;

import java.io.IOException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;

/** One of tsmill's commands. It reads flags, calls its job and prints the result. */
interface Command {
  String name();

  /** A line for the list of commands. */
  String summary();

  /** What follows the command's name in its usage line. */
  String usage();

  Options options();

  ExitStatus run(CommandLine line, Terminal terminal) throws IOException;
}
