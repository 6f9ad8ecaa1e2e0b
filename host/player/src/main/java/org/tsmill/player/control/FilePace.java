package org.tsmill.player.control;

import java.util.function.DoubleSupplier;
import org.tsmill.player.base.Nanos;

/** The pace of an input that waits for the player: the user sets it. */
public final class FilePace implements Pace {
  /** What must be in hand before the clock starts, or goes on after it ran dry. */
  private static final long IN_HAND = Nanos.SECOND;

  private final DoubleSupplier speed;

  public FilePace(DoubleSupplier speed) {
    this.speed = speed;
  }

  @Override
  public long startAt(Pass pass, long earliest, long heard) {
    return isSupplied(pass, earliest + IN_HAND) && (pass.clock.hasStarted() || isPrimed(pass))
        ? earliest
        : Nanos.NONE;
  }

  /** Whether the decoders have got as far ahead as they can. */
  private static boolean isPrimed(Pass pass) {
    boolean sound = pass.audio.coded.isEmpty() || !pass.audio.decoded.isEmpty();
    if (pass.firstPicture != Nanos.NONE) {
      return sound && pass.cued && (pass.video.coded.isEmpty() || !pass.video.decoded.hasRoom());
    }
    return sound && (pass.supply.hasEnded() ? pass.hasShownAll() : pass.video.isDry());
  }

  @Override
  public double rate(long time, long heard) {
    return speed.getAsDouble();
  }

  @Override
  public boolean isSupplied(Pass pass, long time) {
    return pass.supply.covers(time);
  }
}
