package org.tsmill.analyze;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Predicate;
import org.tsmill.analyze.buffers.CheckedStream;
import org.tsmill.analyze.clock.PcrChecks;
import org.tsmill.analyze.pass.Analysis;
import org.tsmill.analyze.pass.PidState;
import org.tsmill.ts.Pid;

/** Works out which checks a stream allowed, so that no count of 0 stands for a check not made. */
final class Coverage {
  private static final int MAX_PIDS_NAMED = 4;

  private final Analysis analysis;

  /** Whether enough was checked for 0 to mean something, and what was not checked. */
  private record Reach(boolean checked, String remark) {
    static final Reach FULL = new Reach(true, "");

    static Reach unless(boolean hindered, String reason) {
      return hindered ? new Reach(false, reason) : FULL;
    }

    Reach unlessAlso(boolean hindered, String reason) {
      return checked ? unless(hindered, reason) : this;
    }
  }

  Coverage(Analysis analysis) {
    this.analysis = analysis;
  }

  Verdict verdict(Indicator indicator, List<Fault> faults) {
    long count =
        faults.stream().filter(f -> f.indicator() == indicator).mapToLong(Fault::count).sum();
    Reach reach = reach(indicator);
    boolean counts = reach.checked || count > 0;
    String lead = counts && !reach.remark.isEmpty() ? "not checked in part: " : "";
    return new Verdict(
        indicator, counts ? OptionalLong.of(count) : OptionalLong.empty(), lead + reach.remark);
  }

  private Reach reach(Indicator indicator) {
    Reach timed = Reach.unless(!analysis.time.isKnown(), analysis.whyNoTime());
    boolean noPmt = analysis.lineup.programs().stream().allMatch(program -> program.pmt == null);
    return switch (indicator) {
      case TS_SYNC_LOSS, SYNC_BYTE_ERROR, CONTINUITY_COUNT_ERROR, TRANSPORT_ERROR -> Reach.FULL;
      case PAT_ERROR -> timed;
      case PMT_ERROR -> timed.unlessAlso(!analysis.lineup.hasPat(), "no PAT");
      case PID_ERROR -> timed.unlessAlso(noPmt, "no PMT");
      case CRC_ERROR -> Reach.unless(analysis.tables.crcsChecked == 0, "no tables");
      case PCR_REPETITION_ERROR ->
          Reach.unless(noClock(c -> c.timedIntervals > 0), analysis.whyNoTime());
      case PCR_DISCONTINUITY_INDICATOR_ERROR ->
          Reach.unless(noClock(c -> c.count > 1), analysis.whyNoTime());
      case PCR_ACCURACY_ERROR -> timed.checked ? accuracy() : timed;
      case CAT_ERROR -> cat();
      case PTS_ERROR -> ofStreams(noPmt, Coverage::whyNoStampCheck, false);
      case BUFFER_ERROR, EMPTY_BUFFER_ERROR -> ofStreams(noPmt, Coverage::whyNoBufferCheck, true);
      case DATA_DELAY_ERROR -> ofStreams(noPmt, Coverage::whyNoDelayCheck, true);
    };
  }

  private boolean noClock(Predicate<PcrChecks> test) {
    return analysis.pids.pcrChecks().stream().noneMatch(test);
  }

  private Reach accuracy() {
    Map<String, List<Integer>> hindered = new LinkedHashMap<>();
    for (PidState pid : analysis.pids.all()) {
      if (pid.clock != null && pid.clock.checks.count > 0 && !pid.clock.checks.hasConstantRate()) {
        String reason = pid.clock.checks.atVariableRate > 0 ? "the rate varies" : "too few PCRs";
        hindered.computeIfAbsent(reason, unused -> new ArrayList<>()).add(pid.number);
      }
    }
    return reachDespite(analysis.hasConstantRate(), hindered, "too few PCRs");
  }

  private Reach cat() {
    boolean owed =
        !analysis.tables.hasCat
            && analysis.pids.all().stream().anyMatch(pid -> pid.firstScrambled != null);
    return Reach.unless(owed && analysis.isTooShortForCat(), "too short to be sure of a CAT");
  }

  private Reach ofStreams(
      boolean noPmt, Function<PidState, Optional<String>> whyNot, boolean needsArrivalTimes) {
    if (!analysis.time.isKnown() || noPmt) {
      return new Reach(false, analysis.time.isKnown() ? "no PMT" : analysis.whyNoTime());
    }
    boolean anyChecked = false;
    Map<String, List<Integer>> hindered = new LinkedHashMap<>();
    for (PidState pid : analysis.pidsWithPackets()) {
      if (pid.stream != null && (pid.stream.kind().isFramed() || isOtherMedia(pid))) {
        Optional<String> reason = whyNot.apply(pid);
        anyChecked |= reason.isEmpty();
        reason
            .or(() -> pid.isScrambled() ? Optional.of("scrambled") : Optional.empty())
            .or(() -> needsArrivalTimes ? whyMostlyUntimed(pid) : Optional.empty())
            .ifPresent(
                why -> hindered.computeIfAbsent(why, u -> new ArrayList<>()).add(pid.number));
      }
    }
    return reachDespite(anyChecked, hindered, "no audio or video");
  }

  /** Whether it is a PES stream that tsmill cannot frame, and knows no buffers of. */
  private static boolean isOtherMedia(PidState pid) {
    return pid.track == null && pid.streamId >= 0;
  }

  private static Reach reachDespite(
      boolean anyChecked, Map<String, List<Integer>> hindered, String nothingToCheck) {
    if (!anyChecked && hindered.size() <= 1) {
      return new Reach(false, hindered.keySet().stream().findFirst().orElse(nothingToCheck));
    }
    return new Reach(
        anyChecked,
        hindered.entrySet().stream()
            .map(entry -> entry.getKey() + " (" + named(entry.getValue()) + ")")
            .collect(joining("; ")));
  }

  private static String named(List<Integer> pids) {
    return pids.size() > MAX_PIDS_NAMED
        ? pids.size() + " PIDs"
        : pids.stream().map(Pid::text).collect(joining(", "));
  }

  private static Optional<String> whyNoStampCheck(PidState pid) {
    if (pid.track != null && pid.track.signalling.stillPictures()) {
      return Optional.of("still pictures");
    }
    return pid.track != null && pid.track.stamps.checked
        ? Optional.empty()
        : Optional.of(whyUnread(pid).orElse("no PES header"));
  }

  private static Optional<String> whyNoBufferCheck(PidState pid) {
    CheckedStream track = pid.track;
    Optional<String> reason = whyNoDelayCheck(pid);
    if (track == null || reason.isPresent() || track.decoder.buffers.main.size > 0) {
      return reason;
    }
    return Optional.of(
        track.signalling.leakMethod()
            ? "no buffer sizes are known for this " + pid.content()
            : "the vbv_delay method is not modelled");
  }

  private static Optional<String> whyNoDelayCheck(PidState pid) {
    CheckedStream track = pid.track;
    if (track != null && track.decoder.modelledPackets > 0) {
      return Optional.empty();
    }
    Optional<String> unread = whyUnread(pid);
    if (track == null || unread.isPresent()) {
      return unread;
    } else if (pid.format == null) {
      return Optional.of("no decodable frame");
    } else if (track.clock.checks.count < 2) {
      return Optional.of("its program has no PCRs");
    }
    return whyMostlyUntimed(pid).or(() -> Optional.of("no whole frame with a time stamp"));
  }

  private static Optional<String> whyMostlyUntimed(PidState pid) {
    return pid.track != null && 2 * pid.track.decoder.timedPackets < pid.track.decoder.packets
        ? Optional.of("PCRs too few or far apart, or packets lost")
        : Optional.empty();
  }

  private static Optional<String> whyUnread(PidState pid) {
    if (pid.isScrambled()) {
      return Optional.of("scrambled");
    } else if (pid.track != null) {
      return Optional.empty();
    }
    boolean framed = pid.stream != null && pid.stream.kind().isFramed();
    return Optional.of(framed ? "too many streams" : "no model of " + pid.content());
  }
}
