package org.tsmill.remux;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.read.pes.PictureTimer;
import org.tsmill.ts.Clock;

/**
 * Puts a program's time stamps on one timeline, which starts a second before the first of them.
 * When a stamp steps out of line, packets are held until the next ones show what it was: a single
 * wrong value, which is left out; a gap, which stays; or a new time base, which is moved to follow
 * on from the old. Times are 90 kHz ticks.
 */
final class Splicer {
  /** For a packet without a stamp, or with a wrong one. */
  static final long NO_TIME = AccessUnit.NO_TIME;

  private static final long LEAD_IN = Clock.STAMP.millis(1000);
  private static final long REGULAR_STEP = Clock.STAMP.millis(500);
  private static final long LONGEST_GAP = Clock.STAMP.millis(10_000);

  /** By then every stream that goes on has shown the new time base. */
  private static final long HOLD = Clock.STAMP.millis(1500);

  private static final int MAX_HELD = 100_000;

  /** Where the packets go. */
  interface Sink {
    /** {@code dts} is given only for the streams that the timeline is made from. */
    void packet(ReceivedPacket packet, long dts) throws IOException;
  }

  /** One of those streams. */
  private static final class Strand {
    long offset;
    long last = NO_TIME;
    long step;
    long lastShown = NO_TIME;

    long timeOf(ReceivedPacket packet, long withOffset) {
      return Clock.STAMP.unwrap(packet.dtsOrPts() + withOffset, last);
    }

    boolean goesOnWith(ReceivedPacket packet) {
      return isRegular(packet) && timeOf(packet, offset) > last;
    }

    boolean isRegular(ReceivedPacket packet) {
      return Math.abs(timeOf(packet, offset) - last) <= REGULAR_STEP;
    }
  }

  private final Map<Integer, Strand> strands = new HashMap<>();
  private final Sink sink;
  private final ArrayDeque<ReceivedPacket> held = new ArrayDeque<>();

  /** The next stamp on the PID of the first packet held, and the latest. */
  private @Nullable ReceivedPacket second;

  private OptionalLong firstStamp = OptionalLong.empty();
  private long offset;
  private long earlierOffset;
  private long latest;
  private long splices;
  private long splicedAt;

  private long clock;
  private long lastPcr = NO_TIME;
  private long pcrAgreedAt;

  Splicer(Sink sink) {
    this.sink = sink;
  }

  /** Makes a stream one of those that the timeline is made from. */
  void follow(int pid) {
    strands.put(pid, new Strand());
  }

  /** The stamp that time 0 has in the first time base; empty until a stamp has come. */
  OptionalLong origin() {
    return firstStamp.isEmpty() ? firstStamp : OptionalLong.of(firstStamp.getAsLong() - LEAD_IN);
  }

  /** When the packet that is passing arrives: by the PCRs, if they make any sense. */
  long clock() {
    return clock;
  }

  boolean isHolding() {
    return !held.isEmpty();
  }

  long splices() {
    return splices;
  }

  /** What to add to a stamp that is passing, of any stream, to put it into the first time base. */
  long correctionOf(long stamp) {
    return nearestOffset(stamp) + origin().orElse(-offset);
  }

  /** The same for a time that is not known. */
  long correction() {
    return offset + origin().orElse(-offset);
  }

  void add(ReceivedPacket packet) throws IOException {
    if (held.isEmpty() && pass(packet)) {
      return;
    }
    take(new ArrayDeque<>(List.of(packet.copy())));
  }

  void end() throws IOException {
    while (!held.isEmpty()) {
      ArrayDeque<ReceivedPacket> coming = new ArrayDeque<>();
      resolve(coming);
      take(coming);
    }
  }

  private void take(ArrayDeque<ReceivedPacket> coming) throws IOException {
    while (!coming.isEmpty()) {
      ReceivedPacket packet = coming.remove();
      if ((!held.isEmpty() || !pass(packet)) && hold(packet)) {
        resolve(coming);
      }
    }
  }

  /** Passes a packet on, unless its stamp is out of line. */
  private boolean pass(ReceivedPacket packet) throws IOException {
    Strand strand = packet.hasPts() ? strands.get(packet.pid()) : null;
    if (strand == null) {
      sink.packet(packet, NO_TIME);
      return true;
    }
    if (firstStamp.isEmpty()) {
      firstStamp = OptionalLong.of(packet.dtsOrPts());
      offset = LEAD_IN - packet.dtsOrPts();
      earlierOffset = offset;
    }
    if (strand.last == NO_TIME) {
      strand.last = now();
      strand.offset = offset;
      long time = strand.timeOf(packet, offset);
      if (Math.abs(time - now()) > LONGEST_GAP) {
        return false;
      }
      strand.last = time;
    } else if (strand.offset != offset && joins(packet, strand)) {
      strand.offset = offset;
    } else if (!strand.isRegular(packet)) {
      return false;
    }
    passStamped(packet, strand);
    return true;
  }

  /** Whether a stream goes over, with this packet, to the time base that another has found. */
  private boolean joins(ReceivedPacket packet, Strand strand) {
    long own = strand.timeOf(packet, strand.offset);
    long moved = strand.timeOf(packet, offset);
    long expected = strand.last + strand.step;
    if (moved < strand.last || moved > now() + LONGEST_GAP) {
      return false;
    }
    // A short jump can hide in a stream's own steps. It must move all the same, or lip sync is
    // lost.
    return Math.abs(moved - expected) < Math.abs(own - expected)
        || !strand.isRegular(packet)
        || now() - splicedAt > HOLD;
  }

  private void passStamped(ReceivedPacket packet, Strand strand) throws IOException {
    long time = strand.timeOf(packet, strand.offset);
    long step = time - strand.last;
    strand.step = step > 0 && (step <= REGULAR_STEP || strand.step == 0) ? step : strand.step;
    strand.last = time;
    long lead =
        Math.min(PictureTimer.USUAL_LEAD, Clock.STAMP.difference(packet.pts(), packet.dtsOrPts()));
    strand.lastShown = Math.max(strand.lastShown, time + lead);
    latest = Math.max(latest, time);
    if (latest - pcrAgreedAt > 2 * LEAD_IN) {
      clock = Math.max(clock, time - LEAD_IN);
    }
    sink.packet(packet, time);
  }

  /** Returns whether enough is held to judge the first packet. */
  private boolean hold(ReceivedPacket packet) {
    ReceivedPacket first = held.peek();
    held.add(packet);
    if (first == null || packet.pid() != first.pid() || !packet.hasPts()) {
      return held.size() == MAX_HELD;
    }
    second = second == null ? packet : second;
    long since = Math.abs(Clock.STAMP.difference(packet.dtsOrPts(), first.dtsOrPts()));
    return since > REGULAR_STEP && (packet.equals(second) || since > HOLD);
  }

  /** Passes on the first packet held, and puts the others back in front of {@code coming}. */
  private void resolve(ArrayDeque<ReceivedPacket> coming) throws IOException {
    ReceivedPacket first = held.element();
    Strand strand = Objects.requireNonNull(strands.get(first.pid()));
    long time = strand.timeOf(first, strand.offset);
    if (second != null
        && strand.isRegular(second)
        && Math.abs(strand.timeOf(second, strand.offset) - time) > REGULAR_STEP) {
      sink.packet(first, NO_TIME);
    } else {
      if (time < strand.last || time > now() + LONGEST_GAP) {
        splice(first);
        strand.offset = offset;
      }
      passStamped(first, strand);
    }
    held.remove();
    second = null;
    while (!held.isEmpty()) {
      coming.addFirst(held.removeLast());
    }
  }

  /** Finds the least offset with which no stream's new stamps overlap its old ones. */
  private void splice(ReceivedPacket first) {
    long needed = Long.MIN_VALUE;
    Set<Integer> seen = new HashSet<>();
    for (ReceivedPacket packet : held) {
      Strand strand = packet.hasPts() ? strands.get(packet.pid()) : null;
      if (strand == null
          || strand.last == NO_TIME
          || (strand.goesOnWith(packet) && !packet.equals(first))) {
        continue;
      }
      long apart = Clock.STAMP.difference(packet.dtsOrPts(), first.dtsOrPts());
      if (Math.abs(apart) <= LONGEST_GAP && seen.add(packet.pid())) {
        long end = Math.max(strand.last, strand.lastShown) + Math.max(1, strand.step);
        needed = Math.max(needed, Math.max(end, clock) - (first.dtsOrPts() + apart));
      }
    }
    earlierOffset = offset;
    offset = needed;
    splices++;
    splicedAt = now();
  }

  /** Takes a PCR of the packet that is passing. One that does not follow on counts for nothing. */
  void pcr(long value) {
    long stamp = value / Clock.RATIO;
    long step = lastPcr == NO_TIME ? 0 : Clock.STAMP.difference(stamp, lastPcr);
    lastPcr = stamp;
    if (firstStamp.isEmpty() || step < 0 || step > LEAD_IN) {
      return;
    }
    long time = Clock.STAMP.unwrap(stamp + nearestOffset(stamp), now());
    if (Math.abs(time - now()) <= LONGEST_GAP) {
      clock = Math.max(clock, time);
      pcrAgreedAt = latest;
    } else {
      clock += step;
    }
  }

  private long now() {
    return Math.max(clock, latest);
  }

  private long nearestOffset(long stamp) {
    long near = Math.abs(Clock.STAMP.difference(stamp + offset, now()));
    return near <= Math.abs(Clock.STAMP.difference(stamp + earlierOffset, now()))
        ? offset
        : earlierOffset;
  }
}
