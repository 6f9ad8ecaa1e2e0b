package org.tsmill.schedule;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;

/**
 * Fills slots of one length. Each goes to a PCR that can wait no longer, else to a table that is
 * due, else to the most urgent packet that its decoder has room for, else to a null packet.
 */
public final class ConstantRate {
  /** The packetizer's clock divides by the rate, in 32 bits. */
  public static final long MAX_RATE = 4_000_000_000L;

  private static final long PCR_INTERVAL = 40 * Time.MILLISECOND;

  /** A PCR that is due within this time rides on a packet of data, to spare one of its own. */
  private static final long PCR_WINDOW = 8 * Time.MILLISECOND;

  private static final long ROLL_CALL_INTERVAL = 500 * Time.MILLISECOND;
  private static final long NO_PCR = Long.MAX_VALUE;

  private final long rate;
  private final @Nullable CommandWriter out;
  private final long slotLength;
  private final long slotFraction;
  private final long slotsPerPcr;
  private final Carousel carousel;
  private final List<ScheduledTrack> tracks;
  private final List<ScheduledTrack> pcrCarriers;
  private final TrackQueue queue;

  /** By packetizer stream, the last slot for its next PCR. No two are ever the same. */
  private final long[] pcrSlots;

  private ScheduledTrack nextPcrCarrier;
  private long slot;
  private long now;
  private long fraction;
  private long rollCallAt;
  private boolean late;

  private ConstantRate(Multiplex multiplex, long rate, @Nullable CommandWriter out)
      throws IOException {
    this.rate = rate;
    this.out = out;
    slotLength = Packet.BITS * Time.SECOND / rate;
    slotFraction = Packet.BITS * Time.SECOND % rate;
    slotsPerPcr = PCR_INTERVAL * rate / (Packet.BITS * Time.SECOND);
    // A round of tables can be held up by each program's PCR, twice over.
    long jitter = 2L * multiplex.programs().size() * (slotLength + 1);
    carousel = new Carousel(multiplex.tables(), Carousel.INTERVAL - jitter);
    long lead = slotLength * Packet.PCR_BYTE / Packet.SIZE + Time.TICK;
    TrackSet trackSet = TrackSet.open(multiplex, lead, carousel.leastRoundTime(), out);
    carousel.setOrigin(trackSet.origin());
    tracks = trackSet.tracks();
    for (ScheduledTrack track : tracks) {
      track.holdLastUnitBack(2L * tracks.size() * slotLength);
    }
    pcrCarriers = trackSet.pcrCarriers();
    nextPcrCarrier = pcrCarriers.get(0);
    pcrSlots = new long[trackSet.indexes()];
    queue = new TrackQueue(tracks, pcrSlots.length);
    Arrays.fill(pcrSlots, NO_PCR);
  }

  /** Schedules the multiplex to its end. Stops and returns false once the rate proves too low. */
  public static boolean run(Multiplex multiplex, long rate, @Nullable CommandWriter out)
      throws IOException {
    ConstantRate scheduler = new ConstantRate(multiplex, rate, out);
    // With PCRs in half of the slots, the tables could not keep their interval.
    return scheduler.slotsPerPcr > 2L * multiplex.programs().size() && scheduler.run();
  }

  private boolean run() throws IOException {
    if (out != null) {
      out.slotLength(Packet.BITS * Clock.SYSTEM.hertz(), rate);
    }
    while (!carousel.hasAnnouncedAll()) {
      sendTableWhenReady();
    }
    for (int i = 0; i < pcrCarriers.size(); i++) {
      pcrSlots[pcrCarriers.get(i).index] = slot + i;
    }
    while (!late && !queue.isEmpty()) {
      fillSlot();
    }
    if (!late) {
      finish();
    }
    return !late;
  }

  private void fillSlot() throws IOException {
    if (slot == pcrSlots[nextPcrCarrier.index]) {
      sendDuePcr(nextPcrCarrier);
    } else if (carousel.readyAt() <= now) {
      sendTableWhenReady();
    } else if (rollCallAt <= now) {
      callRoll();
    } else {
      ScheduledTrack track = queue.mostUrgentWithRoom(now);
      if (track != null) {
        if (track.keepsUp(now, slotLength + 1)) {
          long slots = Math.min(freeSlotsUntil(queue.nextRivalAt()), slotsBeforePcrWindow(track));
          advance(track.sendBulk(now, slotLength + 1, slots, queue.rivalUrgency(), out));
        }
        boolean carrier = pcrSlots[track.index] != NO_PCR;
        send(track, carrier && (track.isAtRandomAccess() || slotsBeforePcrWindow(track) <= 0));
      } else {
        sendNulls(freeSlotsUntil(queue.nextReadyAt()));
      }
    }
  }

  /** The slots from now until {@code time} that no PCR or table will take. */
  private long freeSlotsUntil(long time) {
    return Math.min(
        slotsUntil(Math.min(time, carousel.readyAt())), pcrSlots[nextPcrCarrier.index] - slot);
  }

  /**
   * The window is never shorter than TB takes over a packet. So if no packet falls in it, TB has
   * room by the PCR's last slot.
   */
  private long slotsBeforePcrWindow(ScheduledTrack track) {
    return pcrSlots[track.index] - slot - Math.max(PCR_WINDOW, track.packetTime()) / slotLength;
  }

  private void callRoll() throws IOException {
    ScheduledTrack silent = ScheduledTrack.silentAmong(tracks, now);
    if (silent == null) {
      rollCallAt = now + ROLL_CALL_INTERVAL;
      for (ScheduledTrack track : tracks) {
        if (track.isPaused()) {
          queue.take(track);
          track.resume(now);
        }
      }
    } else {
      queue.take(silent);
      silent.sendEmpty(now, slotLength + 1, false, out);
      advance(1);
    }
  }

  private void sendDuePcr(ScheduledTrack carrier) throws IOException {
    queue.take(carrier);
    if (carrier.readyAt() <= now) {
      send(carrier, true);
    } else {
      carrier.sendEmpty(now, slotLength + 1, true, out);
      notePcr(carrier);
      advance(1);
    }
  }

  private void send(ScheduledTrack track, boolean pcr) throws IOException {
    track.send(now, slotLength + 1, pcr, out);
    late |= track.isLate(now);
    if (pcr) {
      notePcr(track);
    }
    advance(1);
  }

  private void notePcr(ScheduledTrack carrier) {
    pcrSlots[carrier.index] = slot + slotsPerPcr;
    for (ScheduledTrack other : pcrCarriers) {
      if (pcrSlots[other.index] < pcrSlots[nextPcrCarrier.index]) {
        nextPcrCarrier = other;
      }
    }
  }

  private void sendTableWhenReady() throws IOException {
    if (carousel.readyAt() > now) {
      sendNulls(slotsUntil(carousel.readyAt()));
      return;
    }
    carousel.send(now, out);
    // Tables that leave no slot free would starve the streams for ever.
    late |= carousel.isLate() || now - carousel.readyAt() > Carousel.INTERVAL;
    advance(1);
  }

  /** Gives each program a last PCR, so that every byte has an arrival time. */
  private void finish() throws IOException {
    long end = slot + slotsPerPcr;
    while (!late && (pcrSlots[nextPcrCarrier.index] < end || carousel.isInSection())) {
      if (nextPcrCarrier.pcrRoomAt() <= now && pcrSlots[nextPcrCarrier.index] < end) {
        sendDuePcr(nextPcrCarrier);
      } else if (slot == pcrSlots[nextPcrCarrier.index] || carousel.readyAt() <= now) {
        fillSlot();
      } else {
        sendNulls(1);
      }
    }
  }

  /** At least 1, and no more than the slots that start before {@code time}. */
  private long slotsUntil(long time) {
    return Math.max(1, (time - now + slotLength) / (slotLength + 1));
  }

  private void sendNulls(long count) throws IOException {
    if (out != null) {
      out.nulls(count);
    }
    advance(count);
  }

  private void advance(long slots) {
    slot += slots;
    now += slots * slotLength;
    fraction += slots * slotFraction;
    if (fraction >= rate) {
      now += fraction / rate;
      fraction %= rate;
    }
  }
}
