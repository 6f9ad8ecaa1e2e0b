package org.tsmill.analyze;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.tsmill.device.Device;

/**
 * The parts of one analysis, joined up. Packets flow from the intake, by the backlog, to the
 * replay.
 */
final class Analysis {
  /** A shorter capture may have missed the CAT. */
  private static final long CAT_INTERVAL = Time.SECOND;

  /** As long at 100 Mbit/s, for a capture with no time. */
  private static final long CAT_PACKETS = 66_000;

  final Settings settings;
  final StreamTime time = new StreamTime();
  final Findings findings = new Findings(time);
  final Pids pids;
  final Replay replay;
  final Lineup lineup;
  final Tables tables;
  final Intake intake;

  private final Backlog backlog;

  Analysis(Device device, Settings settings) {
    this.settings = settings;
    pids = new Pids(settings, findings, time);
    replay = new Replay(pids, time);
    backlog = new Backlog(replay);
    lineup = new Lineup(pids, replay, backlog, findings, time);
    tables = new Tables(lineup, backlog, findings, time);
    intake = new Intake(device, pids, lineup, tables, backlog, findings, time);
  }

  /** Judges all that is still open, once the input is over. */
  void end() throws IOException {
    for (PidState pid : pids.all()) {
      if (pid.finder != null) {
        pid.finder.passAll();
      }
    }
    backlog.replayAll();
    replay.end();
    for (PidState pid : pids.all()) {
      if (pid.firstScrambled != null && !tables.hasCat && !isTooShortForCat()) {
        findings.add(Cause.CAT_MISSING, pid.number, pid.scrambledPackets, 1, pid.firstScrambled);
      }
    }
  }

  /** Brings the timed checks up to so many packets, in the middle of the input. */
  void catchUp(long packets) {
    intake.countBytesSoFar();
    while (time.packets() < packets && !backlog.isEmpty()) {
      backlog.replayOne();
    }
    replay.countOpenGaps();
  }

  long packets() {
    return intake.packets;
  }

  /** While the replay is behind, the rest is taken to have the mean rate. */
  long duration() {
    return time.packets() == packets() || !time.isKnown()
        ? time.now()
        : time.now() + time.now() / time.packets() * (packets() - time.packets());
  }

  String whyNoTime() {
    boolean waiting = intake.pcrs > 0 && time.packets() == 0;
    return waiting ? "too early to tell the time" : "no PCRs to tell the time by";
  }

  boolean isTooShortForCat() {
    return time.isKnown() ? time.now() < CAT_INTERVAL : time.packets() < CAT_PACKETS;
  }

  List<PidState> pidsWithPackets() {
    return pids.all().stream().filter(pid -> pid.packets > 0).toList();
  }

  /** The mean, in bit/s, of so many packets. The time must be known. */
  long bitRate(long packets) {
    return Time.bitRate(packets, duration());
  }

  OptionalLong bitRateIfKnown(long packets) {
    return time.isKnown() ? OptionalLong.of(bitRate(packets)) : OptionalLong.empty();
  }

  boolean hasConstantRate() {
    return pids.pcrChecks().stream().anyMatch(PcrChecks::hasConstantRate);
  }
}
