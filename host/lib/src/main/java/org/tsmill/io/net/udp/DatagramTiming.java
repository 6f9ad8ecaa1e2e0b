package org.tsmill.io.net.udp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.timing.TimeBase;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/**
 * Gathers packets into datagrams, and gives each the time of its first packet. That is linear
 * between the PCRs of one PID (ISO/IEC 13818-1, 2.4.2.2), so a datagram waits here for the next.
 * Where they do not tell, the stream's recent rate does.
 */
final class DatagramTiming {
  /** A longer step from one PCR to the next is a jump. */
  private static final long MAX_STEP = Clock.SYSTEM.hertz();

  /** The recent rate is taken over about this long. */
  private static final long MEMORY = 4 * MAX_STEP;

  /** No PCR is waited for over more packets than this: 100 ms at nearly 1 Gbit/s. */
  private static final int MAX_HELD = 1 << 16;

  /** More packets than this cannot pass for one large picture, or be sent with no pace at all. */
  private static final int MANY = 1 << 12;

  /** Takes a datagram's payload, and its time in nanoseconds from the first. */
  interface Listener {
    void accept(ByteBuffer payload, long time) throws IOException;
  }

  private static final class Datagram {
    final ByteBuffer payload;
    final long firstPacket;
    long ticks = -1;

    Datagram(int size, long firstPacket) {
      payload = ByteBuffer.allocate(size);
      this.firstPacket = firstPacket;
    }
  }

  private record Pcr(int pid, long packet, long value) {}

  private final String name;
  private final int packetSize;
  private final int datagramSize;
  private final boolean fixedRate;
  private final Listener listener;
  private final Queue<Datagram> held = new ArrayDeque<>();
  private @Nullable Datagram filling;
  private long packets;

  /** Times are settled up to this packet, which has this time. */
  private long settledPacket;

  private long settledTicks;
  private long recentPackets;
  private long recentTicks;

  /** The last PCR of the leading PID, and the first of any other since then. */
  private @Nullable Pcr leader;

  private @Nullable Pcr rival;

  /** A {@code bitRate} other than 0 takes the place of the PCRs. */
  DatagramTiming(String name, int packetSize, int packetsEach, long bitRate, Listener listener) {
    this.name = name;
    this.packetSize = packetSize;
    this.listener = listener;
    datagramSize = packetSize * packetsEach;
    fixedRate = bitRate > 0;
    if (fixedRate) {
      recentPackets = bitRate;
      recentTicks = 8 * Clock.SYSTEM.hertz() * packetSize;
    }
  }

  void add(byte[] bytes, int offset) throws IOException {
    if (filling == null || !filling.payload.hasRemaining()) {
      filling = new Datagram(datagramSize, packets);
      held.add(filling);
    }
    filling.payload.put(bytes, offset, packetSize);
    long waiting = packets - settledPacket;
    if (fixedRate) {
      if (!filling.payload.hasRemaining()) {
        coast();
      }
    } else if (hasPcr(bytes, offset)) {
      long field = BigEndian.get(bytes, offset + 6, 6);
      int pid = (int) BigEndian.get(bytes, offset + 1, 2) & Pid.NULL;
      Pcr pcr = new Pcr(pid, packets, (field >> 15) * Clock.RATIO + (field & 0x1FF));
      follow(pcr, (bytes[offset + 5] & Packet.DISCONTINUITY) != 0);
    }
    if (waiting >= MAX_HELD || (waiting > MANY && atRecentRate(waiting) > MAX_STEP)) {
      requireRate();
      leader = null;
      coast();
    }
    packets++;
    release(false);
  }

  /** Passes on all that is left, with a last datagram that may be short. */
  void finish() throws IOException {
    if (packets > MANY) {
      requireRate();
    }
    coast();
    release(true);
  }

  private static boolean hasPcr(byte[] bytes, int offset) {
    boolean damaged = bytes[offset + 1] < 0;
    return !damaged
        && (bytes[offset + 3] >> 4 & Packet.HAS_ADAPTATION) != 0
        && BigEndian.u8(bytes, offset + 4) >= 7
        && (bytes[offset + 5] & Packet.HAS_PCR) != 0;
  }

  private void follow(Pcr pcr, boolean discontinuity) {
    if (leader != null && pcr.pid != leader.pid) {
      if (rival == null) {
        rival = pcr;
      } else if (rival.pid == pcr.pid
          && Math.abs(Clock.SYSTEM.difference(pcr.value, rival.value)) > MAX_STEP) {
        lead(pcr, TimeBase.JUMP); // The leading PID has stopped.
      }
    } else {
      lead(
          pcr,
          leader == null || discontinuity
              ? TimeBase.JUMP
              : TimeBase.step(leader.value, pcr.value, MAX_STEP));
    }
  }

  /** A {@code step} that is a jump, or 0, tells nothing. */
  private void lead(Pcr pcr, long step) {
    if (leader != null && step > 0) {
      long count = pcr.packet - leader.packet;
      if (recentTicks > MEMORY) {
        recentTicks /= 2;
        recentPackets = (recentPackets + 1) / 2;
      }
      recentTicks += step;
      recentPackets += count;
      settle(step, count);
    } else if (recentPackets > 0) {
      coast();
    }
    leader = pcr;
    rival = null;
  }

  private long atRecentRate(long count) {
    return count * recentTicks / Math.max(1, recentPackets);
  }

  private void coast() {
    settle(recentTicks, Math.max(1, recentPackets));
  }

  /** Settles the times up to the current packet, at so many ticks for so many packets. */
  private void settle(long ticks, long count) {
    for (Datagram datagram : held) {
      if (datagram.ticks < 0) {
        datagram.ticks = settledTicks + (datagram.firstPacket - settledPacket) * ticks / count;
      }
    }
    settledTicks += ((packets - settledPacket) * ticks + count / 2) / count;
    settledPacket = packets;
  }

  private void release(boolean evenIfShort) throws IOException {
    for (Datagram first = held.peek(); first != null && first.ticks >= 0; first = held.peek()) {
      if (first.payload.hasRemaining() && !evenIfShort) {
        return;
      }
      held.remove();
      listener.accept(first.payload.flip(), first.ticks * 1000 / 27);
      filling = held.isEmpty() ? null : filling;
    }
  }

  private void requireRate() throws BadInputException {
    if (recentPackets == 0) {
      throw new BadInputException(
          name + ": the stream has no PCRs to pace it by; give its rate, as in ?bitrate=8000000");
    }
  }
}
