package org.tsmill.cli.record;

import java.io.IOException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.record.Recording;

/** {@code tsmill record cancel}. */
final class RecordCancelCommand implements Command {
  @Override
  public String name() {
    return "record cancel";
  }

  @Override
  public String summary() {
    return "withdraw a request or a series, or stop a recording and keep what it has";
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
      terminal.say(
          target.store().cancel(id).map(Recording::toString).orElse("withdrew request " + id));
    }
    return ExitStatus.DONE;
  }
}
