package org.tsmill.cli.record;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.record.Recording;
import org.tsmill.record.Store;

/** {@code tsmill record expire}. */
final class RecordExpireCommand implements Command {
  private static final Option OLDER_THAN =
      Flags.valued("older-than", "TIME", "also all others that ended this long ago, such as 30d");

  @Override
  public String name() {
    return "record expire";
  }

  @Override
  public String summary() {
    return "delete the recordings whose --keep time is over";
  }

  @Override
  public String usage() {
    return "[FLAG]...";
  }

  @Override
  public Options options() {
    return RecordFlags.of(OLDER_THAN);
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    RecordFlags.requireNoArguments(line);
    Store store = RecordFlags.store(line);
    Optional<Duration> age = Flags.time(line, OLDER_THAN);
    List<Recording> expired = age.isPresent() ? store.expire(age.get()) : store.expire();
    expired.forEach(recording -> RecordCommand.printFolder(recording, terminal));
    terminal.say("deleted " + Wording.counted(expired.size(), "recording"));
    return ExitStatus.DONE;
  }
}
