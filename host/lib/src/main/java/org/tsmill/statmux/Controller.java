package org.tsmill.statmux;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.tsmill.ts.Clock;

/**
 * The joint bit-rate controller. Period by period, it finds the greatest generosity that the
 * channel can keep up for the next few seconds, orders the pictures, and hears what they came to.
 *
 * <p>Whatever it allows, all later units still fit at their least sizes. So if {@link #fits} says
 * yes at the start, no unit is ever late.
 */
final class Controller {
  private static final long PERIOD = Clock.STAMP.millis(400);
  private static final long HORIZON = Clock.STAMP.millis(4000);

  /** By how many percent a picture may at most exceed its estimate without a second try. */
  private static final int TOLERANCE = 100;

  private final Agenda agenda;
  private final Channel channel;

  /** The slack that a plan leaves at the horizon, for estimates that prove too low. */
  private final long reserve;

  /** The units up to the horizon; the first {@link #due} are this period's. */
  private final List<Entry> window = new ArrayList<>();

  private int due;
  private long periodEnd;

  Controller(List<Material> materials, Allocation allocation, Capacity capacity)
      throws IOException {
    agenda = new Agenda(materials, allocation);
    channel = new Channel(capacity, materials.size());
    reserve = capacity.bytesIn(Math.min(capacity.headStart(), Channel.DELAY) / 2);
  }

  /** Whether every unit is on time at its least size. */
  static boolean fits(List<Material> materials, Allocation allocation, Capacity capacity)
      throws IOException {
    Agenda agenda = new Agenda(materials, allocation);
    Channel channel = new Channel(capacity, materials.size());
    Entry entry = agenda.nextBefore(Long.MAX_VALUE);
    while (entry != null && channel.send(entry, entry.leastBytes())) {
      entry = agenda.nextBefore(Long.MAX_VALUE);
    }
    return entry == null;
  }

  boolean hasEnded() {
    return window.isEmpty() && agenda.hasEnded();
  }

  /** The next period's orders, in the order of their DTSs. {@link #settle} must follow. */
  List<Order> plan() throws IOException {
    long horizon = periodEnd + HORIZON;
    periodEnd += PERIOD;
    for (Entry entry = agenda.nextBefore(horizon);
        entry != null;
        entry = agenda.nextBefore(horizon)) {
      window.add(entry);
    }
    due = (int) window.stream().takeWhile(entry -> entry.dts() < periodEnd).count();
    // Nothing is kept for after the end. Before it, the least sizes must find the channel no worse
    // than if they had been sent all along, since what lies beyond the horizon may need all of
    // that.
    long safe = agenda.hasEnded() ? 0 : Math.max(0, slack(Entry::leastBytes, Entry::leastBytes));
    int generosity = generosity(Math.min(safe, reserve), safe);
    int tolerance =
        Search.greatest(
            0,
            TOLERANCE,
            percent -> slack(entry -> most(entry, generosity, percent), Entry::leastBytes) >= safe);
    List<Order> orders = new ArrayList<>();
    for (Entry entry : window.subList(0, due)) {
      if (entry.allowance() != null) {
        int level = entry.allowance().at(generosity).level();
        int planned = entry.bytes(generosity);
        orders.add(
            level == Curve.EXACT
                ? new Order(entry, level, planned, planned)
                : new Order(
                    entry,
                    level,
                    Math.max(entry.leastBytes(), planned - planned / TOLERANCE * tolerance),
                    most(entry, generosity, tolerance)));
      }
    }
    return orders;
  }

  /** Hears the size that each picture of the period came to, so that what is left is passed on. */
  void settle(ToIntFunction<Entry> sizes) {
    List<Entry> period = window.subList(0, due);
    for (Entry entry : period) {
      channel.send(entry, entry.allowance() == null ? entry.wholeBytes() : sizes.applyAsInt(entry));
    }
    period.clear();
  }

  private int generosity(long wantedSlack, long safeSlack) {
    int steady = Search.greatest(0, Curve.MOST, g -> slack(at(g), at(g)) >= wantedSlack);
    // Before a hard scene the buffers may be full already, and what is not sent now is lost.
    int now = Search.greatest(steady, Curve.MOST, g -> slack(at(g), at(steady)) >= wantedSlack);
    return Search.greatest(0, now, g -> slack(at(g), Entry::leastBytes) >= safeSlack);
  }

  private static ToIntFunction<Entry> at(int generosity) {
    return entry -> entry.bytes(generosity);
  }

  private static int most(Entry entry, int generosity, int tolerance) {
    long bytes = entry.bytes(generosity);
    return entry.allowance() == null
        ? (int) bytes
        : (int) Math.min(entry.allowance().most(entry.index()), bytes * (100 + tolerance) / 100);
  }

  /** The slack at the horizon with these sizes in the period and after it; -1 if a unit is late. */
  private long slack(ToIntFunction<Entry> period, ToIntFunction<Entry> later) {
    Channel trial = new Channel(channel);
    for (int i = 0; i < window.size(); i++) {
      Entry entry = window.get(i);
      if (!trial.send(entry, (i < due ? period : later).applyAsInt(entry))) {
        return -1;
      }
    }
    return trial.slack();
  }
}
