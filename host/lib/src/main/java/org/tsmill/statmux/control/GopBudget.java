package org.tsmill.statmux.control;

import java.util.Arrays;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.schedule.PesUnit;
import org.tsmill.statmux.Share;
import org.tsmill.statmux.control.AllocationCurve.Sizes;
import org.tsmill.ts.Clock;

/**
 * A GOP's curve, held within its program's bounds and within what its decoder can take. So a
 * program that cannot use more keeps no other from getting it.
 */
final class GopBudget {
  /** The part of Rbx that a GOP may fill. The rest lets it give way to other streams. */
  private static final int USABLE_PERCENT = 90;

  /** For so long a picture is in its buffer before it is decoded, at the least. */
  private static final long WAITING = Clock.STAMP.millis(30);

  private final Gop gop;
  private final AllocationCurve curve;
  private final int lowest;
  private final int highest;
  private final Sizes least;
  private final Sizes most;
  private int latestGenerosity;
  private Sizes latest;

  GopBudget(Gop gop, AllocationCurve curve, Share share) {
    this.gop = gop;
    this.curve = curve;
    highest =
        Bisection.greatest(
            0,
            AllocationCurve.MOST,
            generosity -> {
              Sizes sizes = cut(generosity);
              return rateOf(sizes) <= share.maxRate() && suitsDecoder(sizes.bytes());
            });
    int tooLow = Bisection.greatest(-1, highest, g -> rateOf(cut(g)) < share.minRate());
    lowest = Math.min(highest, tooLow + 1);
    least = cut(lowest);
    most = cut(highest);
    latest = least;
  }

  int least(int picture) {
    return least.bytes()[picture];
  }

  int most(int picture) {
    return most.bytes()[picture];
  }

  Sizes at(int generosity) {
    if (generosity != latestGenerosity) {
      latestGenerosity = generosity;
      latest = generosity <= lowest ? least : generosity >= highest ? most : cut(generosity);
    }
    return latest;
  }

  /** The curve's sizes, with each picture that is too large for the buffer cut down. */
  private Sizes cut(int generosity) {
    Sizes sizes = curve.at(generosity);
    int[] bytes = sizes.bytes();
    for (int i = 0; i < bytes.length; i++) {
      long room = depth(gop.units().get(i).limits()) * 9 / 10;
      bytes[i] = (int) Math.max(gop.complexities().get(i).leastBytes(), Math.min(bytes[i], room));
    }
    return sizes;
  }

  private long rateOf(Sizes sizes) {
    return gop.rateOf(Arrays.stream(sizes.bytes()).asLongStream().sum());
  }

  /** A leaky bucket that starts and ends at most a tenth full, so that any GOP may follow. */
  private boolean suitsDecoder(int[] bytes) {
    long carried = depth(gop.units().get(0).limits()) / 10;
    long backlog = carried;
    for (int i = 0; i < bytes.length; i++) {
      PesUnit unit = gop.units().get(i);
      backlog += bytes[i];
      if (backlog > depth(unit.limits())) {
        return false;
      }
      long next =
          i + 1 < bytes.length
              ? gop.units().get(i + 1).dts()
              : gop.units().get(0).dts() + gop.end() - gop.start();
      backlog = Math.max(0, backlog - drained(unit.limits(), next - unit.dts()));
    }
    return backlog <= carried;
  }

  private static long depth(BufferLimits limits) {
    return limits.size() - drained(limits, WAITING);
  }

  private static long drained(BufferLimits limits, long ticks) {
    return limits.leakRate() * USABLE_PERCENT / 800 * ticks / Clock.STAMP.hertz();
  }
}
