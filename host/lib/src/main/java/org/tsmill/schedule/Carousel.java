package org.tsmill.schedule;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.ts.Packet;

/** Sends the tables in rounds: the PAT, each PMT and, now and then, a section of the SDT. */
public final class Carousel {
  /** The longest time between two sendings of the PAT or of a PMT. */
  public static final long INTERVAL = 100 * Time.MILLISECOND;

  private static final int ROUNDS_PER_SDT = 10;

  /** TBsys drains at 1 Mbit/s, so a section's packets keep this far apart. */
  private static final long GAP = Time.toCarry(Packet.SIZE, 1_000_000);

  private final Tables.Editions editions;
  private final long period;
  private long origin;

  /** The tables of this round, and when each of its program tables last went. */
  private Tables tables;

  private long[] lastSent;
  private long round;
  private long roundStart;
  private int position;
  private int packet;
  private long readyAt;
  private boolean late;

  public Carousel(Tables.Editions editions, long period) {
    this.editions = editions;
    this.period = period;
    tables = editions.first();
    lastSent = new long[tables.programs().size()];
  }

  Carousel copy() {
    Carousel copy = new Carousel(editions, period);
    copy.origin = origin;
    copy.tables = tables;
    copy.lastSent = lastSent.clone();
    copy.round = round;
    copy.roundStart = roundStart;
    copy.position = position;
    copy.packet = packet;
    copy.readyAt = readyAt;
    return copy;
  }

  /** Says when the time that the editions go by is 0. */
  void setOrigin(long time) {
    origin = time;
  }

  /** The time that the PAT and PMTs take at any rate. */
  long leastRoundTime() {
    return GAP * tables.programs().stream().mapToInt(t -> t.packets() - 1).sum();
  }

  public long readyAt() {
    return readyAt;
  }

  /** Whether the PAT and every PMT have been sent. */
  public boolean hasAnnouncedAll() {
    return round > 0 || position >= tables.programs().size();
  }

  public boolean isInSection() {
    return packet > 0;
  }

  boolean isLate() {
    return late;
  }

  /** Starts the next round {@code now} if it would start before {@code time}. */
  public void bringForward(long now, long time) {
    if (position == 0 && packet == 0 && roundStart < time) {
      roundStart = now;
      readyAt = now;
    }
  }

  /** Sends the next packet. There must be a PAT. */
  public void send(long now, @Nullable CommandWriter out) throws IOException {
    if (position == 0 && packet == 0) {
      openRound(now);
    }
    List<PidSection> programs = tables.programs();
    List<PidSection> services = tables.services();
    int serviceTurn = (int) (round % Math.max(ROUNDS_PER_SDT, services.size()));
    PidSection table =
        position < programs.size() ? programs.get(position) : services.get(serviceTurn);
    if (out != null) {
      table.send(out, packet);
    }
    if (packet == 0 && position < programs.size()) {
      late |= round > 0 && now - lastSent[position] > INTERVAL;
      lastSent[position] = now;
    }
    if (++packet < table.packets()) {
      readyAt = now + GAP;
      return;
    }
    packet = 0;
    if (++position == programs.size() + (serviceTurn < services.size() ? 1 : 0)) {
      position = 0;
      round++;
      roundStart += period;
      readyAt = roundStart;
    }
  }

  @SuppressWarnings("ReferenceEquality") // An edition is one object for as long as it lasts
  private void openRound(long now) {
    Tables current = editions.at(Math.floorDiv(now - origin, Time.STAMP));
    if (current != tables) {
      tables = current;
      lastSent = new long[tables.programs().size()];
      Arrays.fill(lastSent, now);
    }
  }
}
