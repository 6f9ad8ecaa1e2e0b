package org.tsmill.remux.forward;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.io.Source;
import org.tsmill.io.support.Resources;
import org.tsmill.layout.InputTables;
import org.tsmill.layout.TableEditor;
import org.tsmill.remux.RemuxReport;
import org.tsmill.remux.input.DemuxedInput;
import org.tsmill.remux.plan.Job;
import org.tsmill.remux.plan.PidRouter;
import org.tsmill.remux.plan.Plan;
import org.tsmill.remux.plan.Slots;
import org.tsmill.schedule.ConstantRate;
import org.tsmill.schedule.LowestRate;

/** A remux that forwards packets, each at its input time. */
public final class Reshaping {
  /** Below this, tables and PCRs leave no room. */
  private static final long LEAST_RATE = 120_000;

  private final Job job;
  private boolean warnedOfLateness;

  public Reshaping(Job job) {
    this.job = job;
  }

  public RemuxReport run(long rate, OutputStream output) throws IOException {
    try (Resources resources = new Resources()) {
      Plan plan = job.open(resources);
      List<RemuxReport.Stream> streams = plan.streams();
      warnOfMissingClocks(plan, rate);
      CommandWriter commands = job.start(plan, output, resources);
      PacketPlacer placer =
          merge(plan, new Slots(rate, commands), commands, commands.flushing(output));
      return new RemuxReport(Job.reported(rate), streams, placer.timeBases(), commands.finish());
    } catch (Slots.RateTooLow e) {
      boolean files = job.sources().stream().allMatch(source -> source.file().isPresent());
      long least = raised(rate, e.needed);
      throw new BadInputException(
          LowestRate.explain(rate, files ? lowestRate(least) : least, files));
    }
  }

  /** Rehearses until a whole pass goes by without the rate having to rise. */
  public long lowestRate(long least) throws IOException {
    for (long rate = Math.max(least, LEAST_RATE); ; ) {
      try (Resources resources = new Resources()) {
        Slots slots = new Slots(rate, null);
        merge(job.silent().open(resources), slots, null, () -> {});
        if (slots.rate() == rate) {
          return rate;
        }
        rate = raised(rate, slots.rate());
      } catch (Slots.RateTooLow e) {
        throw LowestRate.noneIsEnough();
      }
    }
  }

  /** By at least half a percent, so that few rehearsals are needed, and to a round figure. */
  private static long raised(long rate, long needed) {
    return Math.min(ConstantRate.MAX_RATE, (Math.max(needed, rate + rate / 200) / 1000 + 1) * 1000);
  }

  private PacketPlacer merge(
      Plan plan, Slots slots, @Nullable CommandWriter commands, Flushable output)
      throws IOException {
    OptionalLong wallOrigin =
        plan.intakes.stream()
            .filter(intake -> job.goesByWall(intake.source))
            .mapToLong(DemuxedInput::arrival)
            .min();
    List<LaneSorter> inputs = new ArrayList<>();
    List<InputTables> listings = new ArrayList<>();
    for (int i = 0; i < plan.intakes.size(); i++) {
      DemuxedInput intake = plan.intakes.get(i);
      PidRouter catalogue = plan.catalogues.get(i);
      LaneSorter input =
          new LaneSorter(
              intake, catalogue, job.goesByWall(intake.source) ? wallOrigin : OptionalLong.empty());
      if (plan.intakes.size() == 1) {
        intake.start(input);
      } else {
        intake.startInTurns(input, catalogue::hasTables);
      }
      inputs.add(input);
      listings.add(catalogue.listing());
    }
    boolean live = job.sources().stream().anyMatch(Source::isLive);
    PacketPlacer placer =
        new PacketPlacer(
            slots, new TableEditor(listings), commands, live ? this::warnOfLateness : null);
    Merger merger = new Merger(inputs, placer);
    if (wallOrigin.isPresent()) {
      merger.runBy(job.wall(), wallOrigin.getAsLong(), output);
    } else {
      merger.run();
    }
    placer.finish();
    return placer;
  }

  private void warnOfLateness() {
    if (!warnedOfLateness) {
      warnedOfLateness = true;
      job.warnings()
          .accept(
              "the rate is too low for a burst of the input, so some packets reach the decoder late");
    }
  }

  private void warnOfMissingClocks(Plan plan, long rate) {
    for (DemuxedInput intake : plan.intakes) {
      boolean timeCounts = rate != Slots.VARIABLE || plan.intakes.size() > 1;
      if (timeCounts && !intake.survey.hasPcrs() && !job.goesByWall(intake.source)) {
        job.warnings()
            .accept(
                intake.source.name()
                    + ": has no PCR; taking it to run at "
                    + intake.survey.rate()
                    + " bit/s");
      }
    }
  }
}
