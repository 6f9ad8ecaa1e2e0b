package org.tsmill.remux;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.io.Source;
import org.tsmill.io.support.Resources;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.remux.input.DemuxedInput;
import org.tsmill.remux.input.WallClock;
import org.tsmill.remux.plan.Job;
import org.tsmill.remux.plan.Plan;
import org.tsmill.si.Pmt;

/**
 * Keeps a part of a transport stream, or all but its null packets; docs/record.md has the rules.
 * Unlike a {@link Remux} it keeps no time: packets pass at once, in their order, with their PCRs.
 */
public final class Sieve {
  private final Source input;
  private final Set<Integer> programs;
  private final Set<Integer> pids;
  private Consumer<String> warnings = warning -> {};
  private Runnable onSignOfLife = () -> {};

  /** An empty set of programs or of PIDs stands for all. */
  public Sieve(Source input, Set<Integer> programs, Set<Integer> pids) {
    this.input = input;
    this.programs = new TreeSet<>(programs);
    this.pids = new TreeSet<>(pids);
  }

  /** Where warnings go. They may hold any character. By default they are dropped. */
  public Sieve warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /**
   * Runs once the tables are found, and then whenever a kept program proves to be on the air. The
   * output cannot tell that, since tables outlast a program and a chosen stream may be sparse.
   */
  public Sieve onSignOfLife(Runnable listener) {
    onSignOfLife = listener;
    return this;
  }

  /** Flushes {@code output} whenever it waits for the input. Returns the packetizer's counters. */
  public Engine.Counters run(Device device, OutputStream output) throws IOException {
    boolean whole = programs.isEmpty() && pids.isEmpty();
    Job job =
        new Job(
            device,
            List.of(input),
            chosen(programs),
            chosen(pids),
            List.of(),
            WallClock.SYSTEM,
            warnings);
    try (Resources resources = new Resources()) {
      // What a plan warns of does not hold for a copy, whose tables stay as they are.
      Plan plan =
          whole
              ? job.silent().open(resources, tables -> true)
              : job.open(resources, this::hasAllChosen);
      CommandWriter commands = job.start(plan, output, resources);
      DemuxedInput intake = plan.intakes.get(0);
      intake.start(
          whole
              ? new Copier(commands, onSignOfLife)
              : new Picker(intake, plan.catalogues.get(0), commands, onSignOfLife));
      onSignOfLife.run();
      while (intake.advance()) {
        // The listener does the rest.
      }
      return commands.finish();
    }
  }

  private boolean hasAllChosen(ProgramTracker tables) {
    return tables.hasPat()
        && tables.pmts().keySet().containsAll(programs)
        && tables.pmts().values().stream()
            .filter(pmt -> programs.isEmpty() || programs.contains(pmt.program()))
            .flatMap(pmt -> pmt.streams().stream())
            .map(Pmt.Stream::pid)
            .collect(Collectors.toSet())
            .containsAll(pids);
  }

  private static List<Plan.Choice> chosen(Set<Integer> numbers) {
    return numbers.stream().map(number -> new Plan.Choice(0, number, number)).toList();
  }
}
