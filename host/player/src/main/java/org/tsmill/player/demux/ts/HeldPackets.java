package org.tsmill.player.demux.ts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.ts.Clock;

/** The packets that come while it is not yet known what to play, so that none is lost. */
final class HeldPackets {
  /** It is full after so much time, or so many packets. */
  private static final long LONGEST = Clock.STAMP.millis(2000);

  private static final int MOST_PACKETS = 80_000;

  /** A packet, and where it lies in the input. */
  record Held(ReceivedPacket packet, long position) {}

  private final List<Held> held = new ArrayList<>();
  private final Map<Integer, Long> lastStamps = new HashMap<>();
  private final Map<Integer, Long> ages = new HashMap<>();
  private int packets;
  private boolean old;

  void add(ReceivedPacket packet, long position) {
    packets++;
    if (packet.carriesPes() || packet.hasPcr()) {
      held.add(new Held(packet.copy(), position));
    }
    if (packet.hasPcr()) {
      age(~packet.pid(), packet.pcr() / Clock.RATIO);
    } else if (packet.hasPts()) {
      age(packet.pid(), packet.dtsOrPts());
    }
  }

  boolean isFull() {
    return old || packets >= MOST_PACKETS;
  }

  List<Held> packets() {
    return held;
  }

  /** Steps are added up, and none counts for much, since one may be a jump or damage. */
  private void age(int key, long stamp) {
    Long last = lastStamps.put(key, stamp);
    long step = last == null ? 0 : Clock.STAMP.difference(stamp, last);
    old |= ages.merge(key, Math.max(0, Math.min(step, LONGEST / 4)), Long::sum) > LONGEST;
  }
}
