package org.tsmill.cli.record;

import java.io.IOException;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.record.Listing;
import org.tsmill.record.Recording;
import org.tsmill.record.Request;
import org.tsmill.record.Store;

/** {@code tsmill record schedule}. */
final class RecordScheduleCommand implements Command {
  private static final Option AT =
      Flags.valued(
          "at",
          "START",
          "20:15, 2030-05-01T20:15, +10min or now; local time, unless a zone follows, as in '20:15 Europe/Berlin'");
  private static final Option REPEAT =
      Flags.valued(
          "repeat",
          "RULE",
          "daily, weekly, weekdays, days such as sat,sun, or an interval such as 6h or 14d");

  @Override
  public String name() {
    return "record schedule";
  }

  @Override
  public String summary() {
    return "add a request, once or as a series, for 'record run' to take";
  }

  @Override
  public String usage() {
    return "[FLAG]... URL --at START --duration TIME";
  }

  @Override
  public Options options() {
    return RecordFlags.ofRequest(AT, REPEAT).addOption(RecordFlags.SOURCES);
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    Request request = RecordFlags.request(line, terminal);
    request.start(
        StartTime.parse(Flags.required(line, AT), ZonedDateTime.now(ZoneId.systemDefault())));
    if (line.hasOption(REPEAT)) {
      request.repeat(Flags.required(line, REPEAT));
    }
    int sources = RecordFlags.sources(line);
    Store store = RecordFlags.store(line);
    Recording added = store.schedule(request);
    RecordCommand.printFolder(added, terminal);
    terminal.say(added.toString());
    Listing listing = store.list(sources);
    listing.recordings().stream()
        .filter(listing::hasConflict)
        .forEach(
            each ->
                terminal.warn(
                    each.folder() + ": has a conflict: no source will be free when it starts"));
    return ExitStatus.DONE;
  }
}
