package org.tsmill.schedule;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.ts.Packet;

/**
 * Schedules one program with no null packets. A decoder takes the packets between two PCRs to be
 * evenly spaced, so each such interval is rehearsed until a count is found that leaves no slot
 * empty, and is shortened if that would leave a stream behind.
 */
public final class VariableRate {
  private static final long LONGEST_INTERVAL = Carousel.INTERVAL / 3;
  private static final long SHORTEST_INTERVAL = Time.MILLISECOND;
  private static final long LEAD = LONGEST_INTERVAL * Packet.PCR_BYTE / Packet.SIZE + Time.TICK;

  /** Enough for the PCR and a round of tables. */
  private static final int SPARE_SLOTS = 8;

  private final CommandWriter out;
  private final List<ScheduledTrack> tracks;
  private final ScheduledTrack pcrCarrier;
  private Carousel carousel;

  /** When the interval starts. */
  private long start;

  private VariableRate(Multiplex multiplex, CommandWriter out) throws IOException {
    this.out = out;
    // A round starts with an interval, and may take all of it.
    carousel = new Carousel(multiplex.tables(), Carousel.INTERVAL - LONGEST_INTERVAL);
    long announced =
        multiplex.tables().first().programs().size() * 2L * SHORTEST_INTERVAL
            + carousel.leastRoundTime();
    TrackSet trackSet = TrackSet.open(multiplex, LEAD, announced - LEAD, out);
    carousel.setOrigin(trackSet.origin());
    tracks = trackSet.tracks();
    pcrCarrier = trackSet.pcrCarriers().get(0);
  }

  public static void run(Multiplex multiplex, CommandWriter out) throws IOException {
    new VariableRate(multiplex, out).run();
  }

  private void run() throws IOException {
    out.slotLength(2 * SHORTEST_INTERVAL / Time.TICK, 1);
    while (!carousel.hasAnnouncedAll()) {
      carousel.send(start, out);
      start += 2 * SHORTEST_INTERVAL;
    }
    while (!tracks.stream().allMatch(ScheduledTrack::isDone) || carousel.isInSection()) {
      sendInterval();
    }
    // The last PCR gives every byte an arrival time.
    pcrCarrier.sendEmpty(start, SHORTEST_INTERVAL, true, out);
  }

  private void sendInterval() throws IOException {
    for (ScheduledTrack track : tracks) {
      if (track.isPaused()) {
        track.resume(start);
      }
    }
    List<ScheduledTrack.Checkpoint> checkpoints =
        tracks.stream().map(ScheduledTrack::checkpoint).toList();
    Carousel markedCarousel = carousel.copy();
    long shortest = Math.max(SHORTEST_INTERVAL, pcrCarrier.packetTime());
    long length = LONGEST_INTERVAL;
    long slots = mostSlots(length);
    while (true) {
      long filled = fill(length, slots, null);
      boolean behind = isBehind(start + length);
      boolean roomForPcr = pcrCarrier.pcrRoomAt() <= start + length;
      for (int i = 0; i < tracks.size(); i++) {
        tracks.get(i).rewind(checkpoints.get(i));
      }
      carousel = markedCarousel.copy();
      if (filled < slots || (!roomForPcr && slots > 1)) {
        slots = Math.min(filled, slots - 1);
      } else if (behind && length / 2 >= shortest) {
        length = length / 2 / Time.TICK * Time.TICK;
        slots = mostSlots(length);
      } else {
        break;
      }
    }
    tracks.forEach(ScheduledTrack::keep);
    out.slotLength(length / Time.TICK, slots);
    fill(length, slots, out);
    for (ScheduledTrack track : tracks) {
      track.reportLateness();
    }
    start += length;
  }

  private long mostSlots(long length) {
    long slots = SPARE_SLOTS;
    for (ScheduledTrack track : tracks) {
      slots += Math.min(length / track.packetTime() + 3, track.packetsAllowedAt(start));
    }
    return Math.min(slots, length / Time.TICK);
  }

  /** Whether a stream would be late, or have too little time left at {@code end}. */
  private boolean isBehind(long end) {
    return tracks.stream()
        .anyMatch(track -> track.isLate(end) || track.urgency() < end + 4 * SHORTEST_INTERVAL);
  }

  /**
   * Fills an interval of so many slots as far as it can, and returns how many packets that took.
   */
  private long fill(long length, long slots, @Nullable CommandWriter commands) throws IOException {
    long slotLength = length / slots + 1;
    carousel.bringForward(start, start + length);
    if (canSend(pcrCarrier, start)) {
      pcrCarrier.send(start, slotLength, true, commands);
    } else {
      pcrCarrier.sendEmpty(start, slotLength, true, commands);
    }
    long filled = 1;
    for (long slot = 1; slot < slots; slot++) {
      long now = start + slot * length / slots;
      ScheduledTrack track = mostUrgentWithRoom(now);
      ScheduledTrack silent = ScheduledTrack.silentAmong(tracks, start);
      if (carousel.readyAt() <= now) {
        carousel.send(now, commands);
      } else if (silent != null) {
        silent.sendEmpty(now, slotLength, false, commands);
      } else if (track != null) {
        long bulk = sendBulk(track, now, slotLength, slots - slot, commands);
        slot += bulk;
        filled += bulk;
        now = start + slot * length / slots;
        track.send(now, slotLength, track == pcrCarrier && track.isAtRandomAccess(), commands);
      } else if (isExhausted(start + length)) {
        break;
      } else {
        continue;
      }
      filled++;
    }
    return filled;
  }

  private long sendBulk(
      ScheduledTrack track,
      long now,
      long slotLength,
      long slotsLeft,
      @Nullable CommandWriter commands)
      throws IOException {
    long rival = Time.NEVER;
    for (int i = 0; i < tracks.size(); i++) {
      ScheduledTrack other = tracks.get(i);
      if (other != track && other.mainRoomAt() <= start) {
        rival = Math.min(rival, other.urgency());
      }
    }
    long free = Math.min(slotsLeft, (carousel.readyAt() - now) / slotLength);
    return track.sendBulk(now, slotLength, free, rival, commands);
  }

  private @Nullable ScheduledTrack mostUrgentWithRoom(long now) {
    ScheduledTrack best = null;
    for (int i = 0; i < tracks.size(); i++) {
      ScheduledTrack track = tracks.get(i);
      if (canSend(track, now) && (best == null || track.urgency() < best.urgency())) {
        best = track;
      }
    }
    return best;
  }

  /** Room that opens during an interval is left to the next, as it could not be spread evenly. */
  private boolean canSend(ScheduledTrack track, long now) {
    return track.mainRoomAt() <= start && track.readyAt() <= now;
  }

  private boolean isExhausted(long end) {
    return mostUrgentWithRoom(end) == null && carousel.readyAt() >= end;
  }
}
