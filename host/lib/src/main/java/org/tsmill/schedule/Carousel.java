package org.tsmill.schedule;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.schedule.Multiplex.Table;
import org.tsmill.ts.Packet;

/** Sends the tables in rounds: the PAT, each PMT and, now and then, a section of the SDT. */
final class Carousel {
  /** The longest time between two sendings of the PAT or of a PMT. */
  static final long INTERVAL = 100 * Time.MILLISECOND;

  private static final int ROUNDS_PER_SDT = 10;

  /** TBsys drains at 1 Mbit/s, so a section's packets keep this far apart. */
  private static final long GAP = Time.toCarry(Packet.SIZE, 1_000_000);

  private final Multiplex multiplex;
  private final List<Integer> pids;
  private final long period;
  private final long[] lastSent;
  private long round;
  private long roundStart;
  private int position;
  private int packet;
  private long readyAt;
  private boolean late;

  Carousel(Multiplex multiplex, long period) {
    this(multiplex, multiplex.pids(), period, new long[multiplex.tables().size()]);
  }

  private Carousel(Multiplex multiplex, List<Integer> pids, long period, long[] lastSent) {
    this.multiplex = multiplex;
    this.pids = pids;
    this.period = period;
    this.lastSent = lastSent;
  }

  Carousel copy() {
    Carousel copy = new Carousel(multiplex, pids, period, lastSent.clone());
    copy.round = round;
    copy.roundStart = roundStart;
    copy.position = position;
    copy.packet = packet;
    copy.readyAt = readyAt;
    return copy;
  }

  /** The time that the PAT and PMTs take at any rate. */
  long leastRoundTime() {
    return GAP
        * multiplex.tables().stream().mapToInt(t -> CommandWriter.packetsOf(t.section()) - 1).sum();
  }

  long readyAt() {
    return readyAt;
  }

  /** Whether the PAT and every PMT have been sent. */
  boolean hasAnnouncedAll() {
    return round > 0 || position >= multiplex.tables().size();
  }

  boolean isInSection() {
    return packet > 0;
  }

  boolean isLate() {
    return late;
  }

  /** Starts the next round {@code now} if it would start before {@code time}. */
  void bringForward(long now, long time) {
    if (position == 0 && packet == 0 && roundStart < time) {
      roundStart = now;
      readyAt = now;
    }
  }

  void send(long now, @Nullable CommandWriter out) throws IOException {
    List<Table> tables = multiplex.tables();
    List<Table> services = multiplex.serviceTables();
    int serviceTurn = (int) (round % Math.max(ROUNDS_PER_SDT, services.size()));
    Table table = position < tables.size() ? tables.get(position) : services.get(serviceTurn);
    if (out != null) {
      out.section(pids.indexOf(table.pid()), table.section(), packet);
    }
    if (packet == 0 && position < tables.size()) {
      late |= round > 0 && now - lastSent[position] > INTERVAL;
      lastSent[position] = now;
    }
    if (++packet < CommandWriter.packetsOf(table.section())) {
      readyAt = now + GAP;
      return;
    }
    packet = 0;
    if (++position == tables.size() + (serviceTurn < services.size() ? 1 : 0)) {
      position = 0;
      round++;
      roundStart += period;
      readyAt = roundStart;
    }
  }
}
