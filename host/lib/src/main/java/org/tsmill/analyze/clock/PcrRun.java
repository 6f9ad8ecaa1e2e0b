package org.tsmill.analyze.clock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.clock.Pcr.Pace;
import org.tsmill.analyze.clock.RateFit.Role;
import org.tsmill.analyze.findings.FineTime;

/** A few seconds of PCRs that follow on from each other, judged together. */
final class PcrRun {
  /** So many PCRs on each side only lend their evidence, and are judged with the next run. */
  static final int MARGIN = 8;

  private static final int MAX_SIZE = 128 + 2 * MARGIN;

  private final List<Pcr> pcrs = new ArrayList<>();
  private final long[] slots;
  private final long[] times;
  private final boolean[] lossBefore;
  private final @Nullable RateFit fit;
  private long typicalStep;
  private long slotTime;

  /** Takes {@code first} and as many PCRs after it as are known and of its time base. */
  PcrRun(Pcr first, Losses losses) {
    for (Pcr pcr = first; pcr != null && pcrs.size() < MAX_SIZE; ) {
      pcrs.add(pcr);
      pcr = pcr.next != null && pcr.next.continues(pcr) ? pcr.next : null;
    }
    int size = pcrs.size();
    slots = new long[size];
    times = new long[size];
    lossBefore = new boolean[size];
    Arrays.setAll(slots, i -> pcrs.get(i).slot);
    Arrays.setAll(times, i -> pcrs.get(i).stepFrom(first));
    for (int i = 1; i < size; i++) {
      lossBefore[i] = losses.anyBetween(slots[i - 1], slots[i]);
    }
    boolean padded = pcrs.get(size - 1).nulls > first.nulls;
    fit =
        size < RateFit.MIN_PCRS ? null : RateFit.of(slots, times, lossBefore, padded).orElse(null);
    if (fit != null) {
      slotTime = fit.slotTime();
    } else if (size > 1) {
      estimate();
    }
  }

  /** Judges the PCRs that have not been. {@code before} is the last that has. */
  void judge(@Nullable Pcr before) {
    int end = pcrs.size() == MAX_SIZE ? MAX_SIZE - MARGIN : pcrs.size();
    for (int i = 0; i < end; i++) {
      Pcr pcr = pcrs.get(i);
      if (pcr.pace != null) {
        continue;
      }
      pcr.slotTime = slotTime == 0 && before != null ? before.slotTime : slotTime;
      if (fit != null) {
        judgeAtConstantRate(fit, i);
      } else {
        judgeAtVariableRate(i);
      }
      // Across a new time base the old rate holds (ISO/IEC 13818-1, 2.4.2.2).
      if (i == 0 && before != null && before.pace == Pace.CONSTANT) {
        pcr.interval = (pcr.slot - before.slot) * before.slotTime;
      }
    }
  }

  private void judgeAtConstantRate(RateFit line, int i) {
    Pcr pcr = pcrs.get(i);
    Role role = line.role(i);
    boolean jumps = i > 0 && step(i) > Pcr.MAX_STEP && line.stepsBefore(i);
    pcr.pace = Pace.CONSTANT;
    pcr.measured = role != Role.UNMEASURED && !(jumps && role == Role.SHIFTED);
    pcr.error = line.error(i);
    pcr.inaccurate = pcr.measured && role != Role.ACCURATE;
    pcr.correction = role == Role.STRAY ? pcr.error / FineTime.TICK : 0;
    if (i > 0) {
      pcr.trusted = !line.stepsBefore(i);
      pcr.interval =
          jumps
              ? (slots[i] - slots[i - 1]) * slotTime
              : Math.max(
                  0, step(i) - (pcr.correction - pcrs.get(i - 1).correction) * FineTime.TICK);
    }
  }

  private void judgeAtVariableRate(int i) {
    Pcr pcr = pcrs.get(i);
    pcr.pace = pcrs.size() < RateFit.MIN_PCRS ? Pace.TOO_FEW_PCRS : Pace.VARIABLE;
    if (i > 0) {
      long step = step(i);
      // A long step is time that passed, unless it is unusual and has far too few bytes.
      long plausible = Math.max(2 * typicalStep, 4 * (slots[i] - slots[i - 1]) * slotTime);
      pcr.interval = step > Math.max(Pcr.MAX_STEP, plausible) ? Pcr.UNKNOWN : step;
      pcr.trusted = step > 0 && step <= Pcr.MAX_STEP && !lossBefore[i];
    }
  }

  private void estimate() {
    long[] sample = new long[pcrs.size() - 1];
    Arrays.setAll(sample, i -> step(i + 1));
    typicalStep = RateFit.median(sample);
    Arrays.setAll(sample, i -> step(i + 1) / (slots[i + 1] - slots[i]));
    slotTime = RateFit.median(sample);
  }

  private long step(int i) {
    return times[i] - times[i - 1];
  }
}
