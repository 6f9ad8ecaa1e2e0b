package org.tsmill.statmux.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.tsmill.statmux.Allocation;
import org.tsmill.ts.Clock;

/**
 * The joint bit-rate controller. Period by period, it finds the greatest generosity that the
 * channel can keep up for the next few seconds, sets the pictures' targets, and hears what they
 * came to.
 *
 * <p>Whatever it allows, all later units still fit at their least sizes. So if {@link #fits} says
 * yes at the start, no unit is ever late.
 */
public final class JointRateController {
  private static final long PERIOD = Clock.STAMP.millis(400);
  private static final long HORIZON = Clock.STAMP.millis(4000);

  /** By how many percent a picture may at most exceed its estimate without a second try. */
  private static final int TOLERANCE = 100;

  private final DecodingQueue queue;
  private final ChannelModel channel;

  /** The slack that a plan leaves at the horizon, for estimates that prove too low. */
  private final long reserve;

  /** The units up to the horizon; the first {@link #due} are this period's. */
  private final List<PendingUnit> window = new ArrayList<>();

  private int due;
  private long periodEnd;

  public JointRateController(
      List<StreamOutline> outlines, Allocation allocation, ChannelCapacity capacity)
      throws IOException {
    queue = new DecodingQueue(outlines, allocation);
    channel = new ChannelModel(capacity, outlines.size());
    reserve = capacity.bytesIn(Math.min(capacity.headStart(), ChannelModel.DELAY) / 2);
  }

  /** Whether every unit is on time at its least size. */
  static boolean fits(List<StreamOutline> outlines, Allocation allocation, ChannelCapacity capacity)
      throws IOException {
    DecodingQueue queue = new DecodingQueue(outlines, allocation);
    ChannelModel channel = new ChannelModel(capacity, outlines.size());
    PendingUnit pending = queue.nextBefore(Long.MAX_VALUE);
    while (pending != null && channel.send(pending, pending.leastBytes())) {
      pending = queue.nextBefore(Long.MAX_VALUE);
    }
    return pending == null;
  }

  boolean hasEnded() {
    return window.isEmpty() && queue.hasEnded();
  }

  /** The next period's targets, in the order of their DTSs. {@link #settle} must follow. */
  public List<PictureTarget> plan() throws IOException {
    long horizon = periodEnd + HORIZON;
    periodEnd += PERIOD;
    for (PendingUnit pending = queue.nextBefore(horizon);
        pending != null;
        pending = queue.nextBefore(horizon)) {
      window.add(pending);
    }
    due = (int) window.stream().takeWhile(pending -> pending.dts() < periodEnd).count();
    // Nothing is kept for after the end. Before it, the least sizes must find the channel no worse
    // than if they had been sent all along, since what lies beyond the horizon may need all of
    // that.
    long safe =
        queue.hasEnded() ? 0 : Math.max(0, slack(PendingUnit::leastBytes, PendingUnit::leastBytes));
    int generosity = generosity(Math.min(safe, reserve), safe);
    int tolerance =
        Bisection.greatest(
            0,
            TOLERANCE,
            percent ->
                slack(pending -> most(pending, generosity, percent), PendingUnit::leastBytes)
                    >= safe);
    List<PictureTarget> targets = new ArrayList<>();
    for (PendingUnit pending : window.subList(0, due)) {
      if (pending.budget() != null) {
        int level = pending.budget().at(generosity).level();
        int planned = pending.bytes(generosity);
        targets.add(
            level == AllocationCurve.EXACT
                ? new PictureTarget(pending, level, planned, planned)
                : new PictureTarget(
                    pending,
                    level,
                    Math.max(pending.leastBytes(), planned - planned / TOLERANCE * tolerance),
                    most(pending, generosity, tolerance)));
      }
    }
    return targets;
  }

  /** Hears the size that each picture of the period came to, so that what is left is passed on. */
  public void settle(ToIntFunction<PendingUnit> sizes) {
    List<PendingUnit> period = window.subList(0, due);
    for (PendingUnit pending : period) {
      channel.send(
          pending, pending.budget() == null ? pending.wholeBytes() : sizes.applyAsInt(pending));
    }
    period.clear();
  }

  private int generosity(long wantedSlack, long safeSlack) {
    int steady =
        Bisection.greatest(0, AllocationCurve.MOST, g -> slack(at(g), at(g)) >= wantedSlack);
    // Before a hard scene the buffers may be full already, and what is not sent now is lost.
    int now =
        Bisection.greatest(
            steady, AllocationCurve.MOST, g -> slack(at(g), at(steady)) >= wantedSlack);
    return Bisection.greatest(0, now, g -> slack(at(g), PendingUnit::leastBytes) >= safeSlack);
  }

  private static ToIntFunction<PendingUnit> at(int generosity) {
    return pending -> pending.bytes(generosity);
  }

  private static int most(PendingUnit pending, int generosity, int tolerance) {
    long bytes = pending.bytes(generosity);
    return pending.budget() == null
        ? (int) bytes
        : (int) Math.min(pending.budget().most(pending.index()), bytes * (100 + tolerance) / 100);
  }

  /** The slack at the horizon with these sizes in the period and after it; -1 if a unit is late. */
  private long slack(ToIntFunction<PendingUnit> period, ToIntFunction<PendingUnit> later) {
    ChannelModel trial = new ChannelModel(channel);
    for (int i = 0; i < window.size(); i++) {
      PendingUnit pending = window.get(i);
      if (!trial.send(pending, (i < due ? period : later).applyAsInt(pending))) {
        return -1;
      }
    }
    return trial.slack();
  }
}
