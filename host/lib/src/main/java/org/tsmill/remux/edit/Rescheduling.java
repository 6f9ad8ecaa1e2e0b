package org.tsmill.remux.edit;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.tsmill.BadInputException;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.io.Source;
import org.tsmill.io.support.Resources;
import org.tsmill.remux.RemuxReport;
import org.tsmill.remux.plan.Job;
import org.tsmill.remux.plan.Plan;
import org.tsmill.remux.plan.Slots;
import org.tsmill.schedule.ConstantRate;
import org.tsmill.schedule.LowestRate;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.UnitLog;
import org.tsmill.schedule.VariableRate;

/** A remux that takes one program apart, edits it, and schedules it by the buffer model. */
public final class Rescheduling {
  private final Job job;
  private final Edit edit;

  public Rescheduling(Job job, Edit edit) {
    this.job = job;
    this.edit = edit;
  }

  public RemuxReport run(long rate, OutputStream output) throws IOException {
    try (Resources resources = new Resources()) {
      Plan plan = job.open(resources);
      List<RemuxReport.Stream> streams = plan.streams();
      Rebuild program = new Rebuild(plan, edit, rate, resources, job.warnings());
      Multiplex multiplex = program.multiplex();
      CommandWriter commands = job.start(plan, output, resources);
      if (rate == Slots.VARIABLE) {
        VariableRate.run(multiplex, commands);
      } else {
        runAt(rate, multiplex, commands, resources);
      }
      List<RemuxReport.Stream> edited = streams.stream().map(program::edited).toList();
      return new RemuxReport(Job.reported(rate), edited, program.splices(), commands.finish());
    }
  }

  private void runAt(long rate, Multiplex multiplex, CommandWriter commands, Resources resources)
      throws IOException {
    Source source = job.sources().get(0);
    if (source.isLive()) { // Notes for a rehearsal would grow without end.
      if (!ConstantRate.run(multiplex, rate, commands)) {
        throw new BadInputException(
            rate + " bit/s is too low for " + source.name() + " to reach the decoder in time");
      }
      return;
    }
    List<UnitLog> logs = logsOf(multiplex, resources);
    if (!ConstantRate.run(multiplex.with(logs), rate, commands)) {
      boolean quick = source.file().isPresent() && edit.encoderOptions() == null;
      boolean whole = UnitLog.readOn(logs, quick ? Long.MAX_VALUE : UnitLog.PIPE_PATIENCE_NANOS);
      throw new BadInputException(
          LowestRate.explain(rate, lowestRate(rate, multiplex, logs), whole));
    }
  }

  public long lowestRate() throws IOException {
    try (Resources resources = new Resources()) {
      Multiplex multiplex =
          new Rebuild(job.silent().open(resources), edit, Slots.VARIABLE, resources, warning -> {})
              .multiplex();
      List<UnitLog> logs = logsOf(multiplex, resources);
      UnitLog.readOn(logs, Long.MAX_VALUE);
      return lowestRate(0, multiplex, logs);
    }
  }

  private static long lowestRate(long tooLow, Multiplex multiplex, List<UnitLog> logs)
      throws IOException {
    return LowestRate.above(
        tooLow, () -> multiplex.with(logs.stream().map(UnitLog::replay).toList()));
  }

  private static List<UnitLog> logsOf(Multiplex multiplex, Resources resources) {
    return multiplex.programs().get(0).streams().stream()
        .map(stream -> resources.own(new UnitLog(stream.source())))
        .toList();
  }
}
