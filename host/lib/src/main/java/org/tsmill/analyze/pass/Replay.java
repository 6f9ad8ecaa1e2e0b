package org.tsmill.analyze.pass;

import java.util.ArrayList;
import java.util.List;
import org.tsmill.analyze.buffers.CheckedStream;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.page.Series;
import org.tsmill.ts.Pid;

/** Goes through the packets a second time, when their times are known, for the timed checks. */
public final class Replay {
  /** Bit rates are measured over at least this long, and this many packets. */
  private static final long WINDOW = 100 * FineTime.MILLISECOND;

  private static final int WINDOW_PACKETS = 16;

  /** Of all packets, and of those that are not null packets. */
  public final Series totalRates = new Series();

  public final Series usedRates = new Series();

  private final PidStates pids;
  private final StreamTime time;
  private final List<PidState> followed = new ArrayList<>();
  private long windowStart;
  private long windowPackets;

  Replay(PidStates pids, StreamTime time) {
    this.pids = pids;
    this.time = time;
    pids.get(Pid.PAT).table.expect();
  }

  void follow(PidState pid, CheckedStream track) {
    if (pid.track == null) {
      followed.add(pid);
      pid.windowPackets = 0;
    } else {
      pid.track.end();
    }
    pid.track = track;
    track.stamps.restart();
  }

  void packet(long entry, long stamp) {
    PidState pid = pids.get(Backlog.pid(entry));
    long slot = time.slot();
    if ((entry & Backlog.PCR) != 0) {
      pids.clockOf(pid).pass();
    }
    pid.presence.endGap();
    CheckedStream track = pid.track;
    if (track != null) {
      boolean interrupted = (entry & (Backlog.INTERRUPTED | Backlog.STAMPS_BREAK)) != 0;
      if ((entry & Backlog.STAMPS_BREAK) != 0) {
        track.stamps.restart();
      }
      if ((entry & Backlog.PES_START) != 0) {
        track.stamps.pes(stamp, track.clock, slot);
      }
      track.decoder.packet(slot, Backlog.header(entry), Backlog.data(entry), interrupted);
    } else {
      for (int i = 0; i < pid.systems.size(); i++) {
        pid.systems.get(i).packet(slot, pid.number, Backlog.header(entry));
      }
    }
    pid.windowPackets++;
    time.passPacket();
    if (++windowPackets >= WINDOW_PACKETS && time.now() - windowStart >= WINDOW) {
      measureRates();
    }
  }

  /** Judges the gaps that the end of the stream leaves open. */
  void end() {
    if (totalRates.isEmpty() && time.isKnown()) {
      measureRates();
    }
    time.stopAtLastPacket();
    for (PidState pid : pids.all()) {
      pid.presence.endGap();
      pid.table.endGap();
      if (pid.clock != null) {
        pid.clock.checks.presence.endGap();
      }
      if (pid.track != null) {
        pid.track.end();
      }
    }
  }

  /** Counts the gaps that are too long already, without waiting for their ends. */
  void countOpenGaps() {
    for (PidState pid : pids.all()) {
      pid.presence.countOpenGap();
      pid.table.countOpenGap();
      if (pid.clock != null) {
        pid.clock.checks.presence.countOpenGap();
      }
    }
  }

  private void measureRates() {
    PidState nulls = pids.get(Pid.NULL);
    plotRate(totalRates, windowPackets);
    plotRate(usedRates, windowPackets - nulls.windowPackets);
    nulls.windowPackets = 0;
    for (PidState pid : followed) {
      if (pid.track != null && pid.packets > 0) {
        plotRate(pid.track.rates, pid.windowPackets);
      }
      pid.windowPackets = 0;
    }
    windowStart = time.now();
    windowPackets = 0;
  }

  private void plotRate(Series rates, long packets) {
    long rate = FineTime.bitRate(packets, time.now() - windowStart);
    if (rates.isEmpty()) {
      rates.add(windowStart, rate);
    }
    rates.add(time.now(), rate);
  }
}
