package org.tsmill.remux.edit;

import static org.tsmill.codec.AccessUnit.NO_TIME;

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
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.read.pes.PictureTimer;
import org.tsmill.timing.StampTimeline;
import org.tsmill.timing.StampTimeline.Limits;
import org.tsmill.timing.TimeBase;
import org.tsmill.ts.Clock;

/**
 * Puts a program's time stamps on a {@link StampTimeline} that starts a second before the first of
 * them. When a stamp steps out of line, packets are held until the next ones show what it was: a
 * single wrong value, which is left out; a gap, which stays; or a new time base, which is moved to
 * follow on from the old. Times are 90 kHz ticks.
 */
final class JumpResolver {
  private static final Limits LIMITS = Limits.WRITING;
  private static final long LEAD_IN = Clock.STAMP.millis(1000);
  private static final int MAX_HELD = 100_000;

  /** Where the packets go. */
  interface Listener {
    /** {@code dts} is NO_TIME but for a true stamp of a stream that the timeline is made from. */
    void packet(ReceivedPacket packet, long dts) throws IOException;
  }

  /** One of those streams. */
  private final class Followed {
    final StampTimeline.Strand stamps = timeline.new Strand();
    long lastShown = NO_TIME;

    boolean goesOnWith(long stamp) {
      return stamps.isInStep(stamp) && stamps.timeOf(stamp) > stamps.last();
    }

    /** The earliest that a new time base may start. */
    long end() {
      return Math.max(stamps.last(), lastShown) + Math.max(1, stamps.step());
    }
  }

  private final StampTimeline timeline = new StampTimeline(LIMITS);
  private final TimeBase pcrs = new TimeBase(LEAD_IN * Clock.RATIO);
  private final Map<Integer, Followed> streams = new HashMap<>();
  private final Listener listener;
  private final ArrayDeque<ReceivedPacket> held = new ArrayDeque<>();

  /** The next stamp on the PID of the first packet held. */
  private @Nullable ReceivedPacket second;

  private OptionalLong origin = OptionalLong.empty();
  private long latestStamp;
  private long splices;
  private long clock;
  private long pcrAgreedAt;

  JumpResolver(Listener listener) {
    this.listener = listener;
  }

  /** Makes a stream one of those that the timeline is made from. */
  void follow(int pid) {
    streams.put(pid, new Followed());
  }

  /** The stamp that time 0 has in the first time base; empty until a stamp has come. */
  OptionalLong origin() {
    return origin;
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
    return origin.isEmpty() ? 0 : timeline.offsetFor(stamp) + origin.getAsLong();
  }

  /** The same for a time that is not known. */
  long correction() {
    return timeline.offset() + origin.orElse(0);
  }

  void add(ReceivedPacket packet) throws IOException {
    if (!held.isEmpty() || !pass(packet)) {
      take(new ArrayDeque<>(List.of(packet.copy())));
    }
  }

  void end() throws IOException {
    while (!held.isEmpty()) {
      ArrayDeque<ReceivedPacket> coming = new ArrayDeque<>();
      resolve(coming);
      take(coming);
    }
  }

  /** Takes a PCR of the packet that is passing. One that does not follow on counts for nothing. */
  void pcr(long value) {
    long stamp = value / Clock.RATIO;
    long step = pcrs.advance(stamp * Clock.RATIO, false);
    if (origin.isEmpty() || step == TimeBase.JUMP) {
      return;
    }
    long time = Clock.STAMP.unwrap(stamp + timeline.offsetFor(stamp), timeline.front());
    if (Math.abs(time - timeline.front()) <= LIMITS.longestGap()) {
      clock = Math.max(clock, time);
      pcrAgreedAt = latestStamp;
    } else {
      clock += step / Clock.RATIO;
    }
    timeline.reach(clock);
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
    Followed stream = packet.hasPts() ? streams.get(packet.pid()) : null;
    if (stream == null) {
      listener.packet(packet, NO_TIME);
      return true;
    }
    if (origin.isEmpty()) {
      origin = OptionalLong.of(packet.dtsOrPts() - LEAD_IN);
      timeline.resume(LEAD_IN, -origin.getAsLong());
    }
    long time = stream.stamps.offer(packet.dtsOrPts());
    if (time != NO_TIME) {
      passStamped(packet, stream, time);
    }
    return time != NO_TIME;
  }

  private void passStamped(ReceivedPacket packet, Followed stream, long time) throws IOException {
    long lead = Clock.STAMP.difference(packet.pts(), packet.dtsOrPts());
    stream.lastShown = Math.max(stream.lastShown, time + Math.min(PictureTimer.USUAL_LEAD, lead));
    latestStamp = Math.max(latestStamp, time);
    if (latestStamp - pcrAgreedAt > 2 * LEAD_IN) {
      clock = Math.max(clock, time - LEAD_IN);
    }
    listener.packet(packet, time);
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
    return since > LIMITS.usualStep() && (packet.equals(second) || since > LIMITS.followAfter());
  }

  /** Passes on the first packet held, and puts the others back in front of {@code coming}. */
  private void resolve(ArrayDeque<ReceivedPacket> coming) throws IOException {
    ReceivedPacket first = held.element();
    Followed stream = Objects.requireNonNull(streams.get(first.pid()));
    StampTimeline.Strand stamps = stream.stamps;
    long time = stamps.timeOf(first.dtsOrPts());
    if (second != null
        && stamps.isInStep(second.dtsOrPts())
        && Math.abs(stamps.timeOf(second.dtsOrPts()) - time) > LIMITS.usualStep()) {
      listener.packet(first, NO_TIME);
    } else if (time < stamps.last() || time > timeline.front() + LIMITS.longestGap()) {
      timeline.change(leastOffset(first));
      splices++;
      passStamped(first, stream, stamps.takeAfterJump(first.dtsOrPts()));
    } else {
      passStamped(first, stream, stamps.takeAfterGap(first.dtsOrPts()));
    }
    held.remove();
    second = null;
    while (!held.isEmpty()) {
      coming.addFirst(held.removeLast());
    }
  }

  /** The least with which no stream's new stamps overlap its old ones. */
  private long leastOffset(ReceivedPacket first) {
    long needed = Long.MIN_VALUE;
    Set<Integer> seen = new HashSet<>();
    for (ReceivedPacket packet : held) {
      Followed stream = packet.hasPts() ? streams.get(packet.pid()) : null;
      if (stream == null
          || (!packet.equals(first)
              && (!stream.stamps.hasBegun() || stream.goesOnWith(packet.dtsOrPts())))) {
        continue;
      }
      long apart = Clock.STAMP.difference(packet.dtsOrPts(), first.dtsOrPts());
      if (Math.abs(apart) <= LIMITS.longestGap() && seen.add(packet.pid())) {
        needed = Math.max(needed, Math.max(stream.end(), clock) - (first.dtsOrPts() + apart));
      }
    }
    return needed;
  }
}
