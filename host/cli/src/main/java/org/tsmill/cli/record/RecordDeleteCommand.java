package org.tsmill.cli.record;

import java.io.IOException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;

/** {@code tsmill record delete}. */
final class RecordDeleteCommand implements Command {
  @Override
  public String name() {
    return "record delete";
  }

  @Override
  public String summary() {
    return "remove a request or a recording, with its files";
  }

  @Override
  public String usage() {
    return "[FLAG]... (ID | STORE/ID)...";
  }

  @Override
  public Options options() {
    return RecordFlags.of();
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    for (RecordFlags.Target target : RecordFlags.targets(line)) {
      String id = target.id();
      boolean whole = target.store().delete(id);
      terminal.say(
          "deleted " + id + (whole ? "" : "; its folder stays, since it holds other files"));
    }
    return ExitStatus.DONE;
  }
}
