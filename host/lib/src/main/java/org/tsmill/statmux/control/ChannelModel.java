package org.tsmill.statmux.control;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.schedule.BufferDelay;
import org.tsmill.schedule.Time;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;

/**
 * A cautious model of the scheduler that is cheap to copy and to try plans on. Time is cut into
 * bins. Units come in the order of their DTSs, and each takes the earliest bytes that are free and
 * that its decoder has room for. So no unit's fate depends on a later one.
 */
final class ChannelModel {
  /** How long a unit may wait for its decoding, in 90 kHz ticks. */
  static final long DELAY = BufferDelay.SHORT / Time.STAMP;

  private static final int BINS_PER_SECOND = 250;
  private static final long BIN = Clock.STAMP.hertz() / BINS_PER_SECOND;

  /** More than the delay, so that older bins are of no use to any unit. */
  private static final int KEPT_BINS = 256;

  private static final int HEADER = Pes.headerSize(true, true, true);

  private final ChannelCapacity capacity;
  private final DecoderBuffer[] decoders;

  /** The free bytes of the bins before {@link #end}, as a ring. */
  private final long[] free;

  private long end;

  /** What late units still take from the bins to come. */
  private long debt;

  private record Held(long removalBin, long bytes) {}

  private static final class DecoderBuffer {
    ArrayDeque<Held> held = new ArrayDeque<>();
    long heldBytes;

    /** The bin that its latest byte came in, and how many came in that. */
    long bin;

    long bytesInBin;

    DecoderBuffer copy() {
      DecoderBuffer copy = new DecoderBuffer();
      copy.held = held.clone();
      copy.heldBytes = heldBytes;
      copy.bin = bin;
      copy.bytesInBin = bytesInBin;
      return copy;
    }

    void moveTo(long later) {
      if (later > bin) {
        bin = later;
        bytesInBin = 0;
      }
      while (!held.isEmpty() && held.element().removalBin() <= bin) {
        heldBytes -= held.remove().bytes();
      }
    }
  }

  ChannelModel(ChannelCapacity capacity, int streams) {
    this.capacity = capacity;
    decoders = new DecoderBuffer[streams];
    Arrays.setAll(decoders, stream -> new DecoderBuffer());
    free = new long[KEPT_BINS];
  }

  ChannelModel(ChannelModel other) {
    capacity = other.capacity;
    decoders = Arrays.stream(other.decoders).map(DecoderBuffer::copy).toArray(DecoderBuffer[]::new);
    free = other.free.clone();
    end = other.end;
    debt = other.debt;
  }

  /** Sends a unit of so many bytes, and returns whether it is on time. */
  boolean send(PendingUnit unit, int bytes) {
    openUntil(Math.floorDiv(capacity.headStart() + unit.dts() - capacity.margin(), BIN));
    BufferLimits limits = unit.limits();
    long stored = (long) bytes + (limits.isVideo() ? 0 : HEADER);
    long carried =
        (long) Packet.countFor(Packet.adaptationSize(true, true) + HEADER + bytes)
            * Packet.BODY_SIZE;
    // A packet goes only if all of it has room, but its stuffing needs none.
    long size = Math.max(limits.size() - Packet.BODY_SIZE, Math.min(stored, limits.size()));
    long room = size + carried - stored;
    long pace = paceOf(limits);
    DecoderBuffer decoder = decoders[unit.stream()];
    long sent = 0;
    long opening = Math.max(binAfter(unit.removal() - DELAY), end - KEPT_BINS);
    for (long bin = Math.max(decoder.bin, opening); bin < end && sent < carried; bin++) {
      decoder.moveTo(bin);
      int slot = (int) (bin % KEPT_BINS);
      long allowed = Math.min(pace - decoder.bytesInBin, room - decoder.heldBytes - sent);
      long taken = Math.max(0, Math.min(allowed, Math.min(free[slot], carried - sent)));
      free[slot] -= taken;
      decoder.bytesInBin += taken;
      sent += taken;
    }
    decoder.held.add(new Held(binAfter(unit.removal()), stored));
    decoder.heldBytes += stored;
    debt += carried - sent;
    return sent == carried;
  }

  /** The bytes still free before the latest DTS. The more, the further ahead the channel is. */
  long slack() {
    return Arrays.stream(free).sum();
  }

  private void openUntil(long bin) {
    for (; end < bin; end++) {
      long bytes = capacity.bytesIn((end % BINS_PER_SECOND + 1) * BIN);
      bytes -= capacity.bytesIn(end % BINS_PER_SECOND * BIN);
      long repaid = Math.min(debt, bytes);
      debt -= repaid;
      free[(int) (end % KEPT_BINS)] = bytes - repaid;
    }
  }

  private long binAfter(long time) {
    return Math.floorDiv(capacity.headStart() + time, BIN) + 1;
  }

  /** The bytes that TB and MB pass on in a bin, less their rests and the packets' headers. */
  private static long paceOf(BufferLimits limits) {
    long rate = limits.transportRate() * 95 / 100;
    if (limits.isVideo()) {
      rate = Math.min(rate, limits.leakRate() * 97 / 100);
    }
    return rate / 8 / BINS_PER_SECOND;
  }
}
