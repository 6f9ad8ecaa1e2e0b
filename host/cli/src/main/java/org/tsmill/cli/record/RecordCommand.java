package org.tsmill.cli.record;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.DeviceFlags;
import org.tsmill.cli.shell.Command;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Signals;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.device.Device;
import org.tsmill.record.RecordReport;
import org.tsmill.record.Recorder;
import org.tsmill.record.Recording;
import org.tsmill.record.Request;

/** {@code tsmill record}. */
public final class RecordCommand implements Command {
  @Override
  public String name() {
    return "record";
  }

  @Override
  public String summary() {
    return "record a live source into a store, now or on a schedule";
  }

  @Override
  public String usage() {
    return "[FLAG]... IN";
  }

  @Override
  public Options options() {
    return DeviceFlags.addTo(RecordFlags.ofRequest());
  }

  @Override
  public ExitStatus run(CommandLine line, Terminal terminal) throws IOException {
    for (Command verb : verbs()) {
      if (line.getArgList().contains(verb.word())) {
        throw new BadInputException(
            "the verb comes before the flags: tsmill " + verb.name() + " " + verb.usage());
      }
    }
    Request request = RecordFlags.request(line, terminal);
    Recorder recorder = recorder(line, terminal);
    Signals signals = new Signals(recorder::stop);
    try (signals) {
      RecordReport report = recorder.record(request);
      Recording.State state = report.recording().state();
      boolean asWanted =
          state == Recording.State.COMPLETED
              || (report.stopped() && state == Recording.State.INCOMPLETE);
      return asWanted ? ExitStatus.DONE : ExitStatus.FAILURE;
    }
  }

  @Override
  public List<Command> verbs() {
    return List.of(
        new RecordScheduleCommand(),
        new RecordRunCommand(),
        new RecordListCommand(),
        new RecordCancelCommand(),
        new RecordDeleteCommand(),
        new RecordExpireCommand());
  }

  /** One that prints each recording's folder as it starts, and its summary as it ends. */
  static Recorder recorder(CommandLine line, Terminal terminal) throws IOException {
    AtomicReference<Device> latest = new AtomicReference<>();
    Recorder.Devices devices =
        () -> {
          Device device = DeviceFlags.open(line);
          latest.set(device);
          return device;
        };
    return new Recorder(RecordFlags.store(line), devices)
        .warnings(terminal::warn)
        .onStart(recording -> printFolder(recording, terminal))
        .onEnd(
            report -> {
              terminal.say(report.recording().toString());
              report
                  .reception()
                  .filter(counts -> counts.received() > 0)
                  .ifPresent(counts -> terminal.say("  " + counts.summary()));
              if (report.counters().packets() > 0) {
                terminal.say(
                    "  "
                        + DeviceFlags.summary(
                            Objects.requireNonNull(latest.get()), report.counters()));
              }
            });
  }

  /** A closed standard output is no reason to lose a recording. */
  static void printFolder(Recording recording, Terminal terminal) {
    try {
      terminal.print(Wording.printable(recording.folder().toString()) + "\n");
    } catch (IOException e) {
      terminal.warn(String.valueOf(e.getMessage()));
    }
  }
}
