package org.tsmill.player.control;

import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.demux.SenderClock;
import org.tsmill.timing.Drift;

/** Keeps playback a set time behind a live sender, so that the buffers neither empty nor fill. */
public final class LivePace implements Pace {
  /** An error up to here may be the network's doing, and is worked off gently. */
  private static final long NOISE = 100 * Nanos.MILLI;

  private static final double GENTLY = 60.0 * Nanos.SECOND;
  private static final double BRISKLY = 5.0 * Nanos.SECOND;
  private static final double MOST_TRIM = 0.02;

  /** An error beyond this is skipped. */
  private static final long TOO_FAR_BEHIND = Nanos.SECOND;

  private final LiveClock scheduler;
  private final SenderClock sender;
  private final Drift card;
  private final long latency;

  public LivePace(LiveClock scheduler, SenderClock sender, Drift card, long latency) {
    this.scheduler = scheduler;
    this.sender = sender;
    this.card = card;
    this.latency = latency;
  }

  @Override
  public long startAt(Pass pass, long earliest, long heard) {
    if (pass.supply.hasEnded()) {
      return earliest;
    }
    boolean due = sender.isSettled(scheduler.now()) && target(heard) >= earliest;
    return due ? target(heard) : pass.supply.isFull() ? earliest : Nanos.NONE;
  }

  @Override
  public double rate(long time, long heard) {
    long error = target(heard) - time;
    long excess = error - Math.max(-NOISE, Math.min(NOISE, error));
    double trim = Math.max(-MOST_TRIM, Math.min(MOST_TRIM, error / GENTLY + excess / BRISKLY));
    return sender.slope() / card.slope() * (1 + trim);
  }

  @Override
  public boolean hasLostTrack(long time, long heard) {
    return sender.isSettled(scheduler.now()) && target(heard) - time > TOO_FAR_BEHIND;
  }

  @Override
  public boolean isSupplied(Pass pass, long time) {
    return sender.hasSent(time) || pass.supply.covers(time);
  }

  @Override
  public void starve() {
    sender.lose();
  }

  private long target(long heard) {
    return sender.sentBy(heard) - latency;
  }
}
