package org.tsmill.cli.record;

import java.io.IOException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.record.Listing;

/** {@code tsmill record list}. */
final class RecordListCommand implements Command {
  private static final Option JSON = Flags.flag("json", "write JSON, not a table");

  @Override
  public String name() {
    return "record list";
  }

  @Override
  public String summary() {
    return "show the requests and recordings, with their states";
  }

  @Override
  public String usage() {
    return "[FLAG]...";
  }

  @Override
  public Options options() {
    return RecordFlags.of(RecordFlags.SOURCES, JSON);
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    RecordFlags.requireNoArguments(line);
    Listing listing = RecordFlags.store(line).list(RecordFlags.sources(line));
    if (line.hasOption(JSON)) {
      listing.writeJson(terminal.out());
    } else {
      terminal.print(listing.text());
    }
    listing.unreadable().values().forEach(terminal::warn);
    return ExitStatus.DONE;
  }
}
