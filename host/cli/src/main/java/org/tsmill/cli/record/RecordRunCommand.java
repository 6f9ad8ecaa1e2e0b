package org.tsmill.cli.record;

import java.io.IOException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.cli.flags.DeviceFlags;
import org.tsmill.cli.flags.Flags;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Signals;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.record.Recorder;

/** {@code tsmill record run}. */
final class RecordRunCommand implements Command {
  private static final Option UNTIL_DONE = Flags.flag("until-done", "end once nothing is pending");

  @Override
  public String name() {
    return "record run";
  }

  @Override
  public String summary() {
    return "record each request at its time, until Ctrl-C";
  }

  @Override
  public String usage() {
    return "[FLAG]...";
  }

  @Override
  public Options options() {
    return DeviceFlags.addTo(RecordFlags.of(RecordFlags.SOURCES, UNTIL_DONE));
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    RecordFlags.requireNoArguments(line);
    Recorder recorder = RecordCommand.recorder(line, terminal).sources(RecordFlags.sources(line));
    Signals signals = new Signals(recorder::stop);
    try (signals) {
      if (line.hasOption(UNTIL_DONE)) {
        recorder.runUntilDone();
      } else {
        recorder.run();
      }
    }
    return ExitStatus.DONE;
  }
}
