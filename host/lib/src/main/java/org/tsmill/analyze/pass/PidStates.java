package org.tsmill.analyze.pass;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.clock.Losses;
import org.tsmill.analyze.clock.PcrChecks;
import org.tsmill.analyze.clock.ProgramClock;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.ts.Pid;

/** The PIDs that have packets, or that a table names. */
public final class PidStates {
  private static final int MAX_PLOTTED_CLOCKS = 256;

  final Losses losses = new Losses(2L * Backlog.CAPACITY);

  private final @Nullable PidState[] states = new PidState[Pid.COUNT];
  private final Intervals settings;
  private final Findings findings;
  private final StreamTime time;
  private int clocks;

  PidStates(Intervals settings, Findings findings, StreamTime time) {
    this.settings = settings;
    this.findings = findings;
    this.time = time;
  }

  public PidState get(int number) {
    PidState pid = states[number];
    if (pid == null) {
      pid = new PidState(number, settings, findings, time);
      states[number] = pid;
    }
    return pid;
  }

  ProgramClock clockOf(PidState pid) {
    if (pid.clock == null) {
      boolean plotted = clocks++ < MAX_PLOTTED_CLOCKS;
      // No decoder looks at the PCRs of a program's other streams.
      BooleanSupplier isUsed = () -> pid.stream == null || pid.carriesClock;
      PcrChecks checks =
          new PcrChecks(pid.number, isUsed, findings, time, settings.pcrInterval(), plotted);
      pid.clock = new ProgramClock(checks, time, losses);
    }
    return pid.clock;
  }

  public int clockCount() {
    return clocks;
  }

  public List<PidState> all() {
    return Arrays.stream(states).filter(Objects::nonNull).toList();
  }

  public List<PcrChecks> pcrChecks() {
    return all().stream()
        .map(pid -> pid.clock)
        .filter(Objects::nonNull)
        .map(c -> c.checks)
        .toList();
  }
}
