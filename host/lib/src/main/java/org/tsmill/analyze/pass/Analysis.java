package org.tsmill.analyze.pass;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.tsmill.analyze.clock.PcrChecks;
import org.tsmill.analyze.findings.Cause;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.device.Device;

/**
 * The parts of one analysis, joined up. Packets flow from the intake, by the backlog, to the
 * replay.
 */
public final class Analysis {
  /** A shorter capture may have missed the CAT. */
  private static final long CAT_INTERVAL = FineTime.SECOND;

  /** As long at 100 Mbit/s, for a capture with no time. */
  private static final long CAT_PACKETS = 66_000;

  public final Intervals settings;
  public final StreamTime time = new StreamTime();
  public final Findings findings = new Findings(time);
  public final PidStates pids;
  public final Replay replay;
  public final ProgramLineup lineup;
  public final SectionChecks tables;
  public final PacketChecks intake;

  private final Backlog backlog;

  public Analysis(Device device, Intervals settings) {
    this.settings = settings;
    pids = new PidStates(settings, findings, time);
    replay = new Replay(pids, time);
    backlog = new Backlog(replay);
    lineup = new ProgramLineup(pids, replay, backlog, findings, time);
    tables = new SectionChecks(lineup, backlog, findings, time);
    intake = new PacketChecks(device, pids, lineup, tables, backlog, findings, time);
  }

  /** Judges all that is still open, once the input is over. */
  public void end() throws IOException {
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
  public void catchUp(long packets) {
    intake.countBytesSoFar();
    while (time.packets() < packets && !backlog.isEmpty()) {
      backlog.replayOne();
    }
    replay.countOpenGaps();
  }

  public long packets() {
    return intake.packets;
  }

  /** While the replay is behind, the rest is taken to have the mean rate. */
  public long duration() {
    return time.packets() == packets() || !time.isKnown()
        ? time.now()
        : time.now() + time.now() / time.packets() * (packets() - time.packets());
  }

  public String whyNoTime() {
    boolean waiting = intake.pcrs > 0 && time.packets() == 0;
    return waiting ? "too early to tell the time" : "no PCRs to tell the time by";
  }

  public boolean isTooShortForCat() {
    return time.isKnown() ? time.now() < CAT_INTERVAL : time.packets() < CAT_PACKETS;
  }

  public List<PidState> pidsWithPackets() {
    return pids.all().stream().filter(pid -> pid.packets > 0).toList();
  }

  /** The mean, in bit/s, of so many packets. The time must be known. */
  public long bitRate(long packets) {
    return FineTime.bitRate(packets, duration());
  }

  public OptionalLong bitRateIfKnown(long packets) {
    return time.isKnown() ? OptionalLong.of(bitRate(packets)) : OptionalLong.empty();
  }

  public boolean hasConstantRate() {
    return pids.pcrChecks().stream().anyMatch(PcrChecks::hasConstantRate);
  }
}
