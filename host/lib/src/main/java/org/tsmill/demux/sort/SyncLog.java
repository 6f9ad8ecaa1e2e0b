package org.tsmill.demux.sort;

import org.tsmill.demux.Damage;
import org.tsmill.ts.Packet;

/** Counts the bytes that are in no packet. It needs no packets, so the filter cannot skew it. */
final class SyncLog {
  private static final int M2TS_SIZE = 192;

  private final DamageTally tally = new DamageTally();
  private boolean inSync;

  /** Where sync was last found or lost, and how many packets came before that. */
  private long since;

  private long packets;
  private int size;

  DamageTally tally() {
    return tally;
  }

  void sync(long position, int packetSize) {
    long from = size == 0 ? prefix(packetSize) : since;
    tally.add(Damage.SKIPPED_BYTES, position - from, packets);
    inSync = true;
    since = position;
    size = packetSize;
  }

  void loss(long position) {
    packets += (position - since) / size;
    tally.add(Damage.SYNC_LOSSES, 1, packets);
    inSync = false;
    since = position;
  }

  void end(long length) {
    long rest = length - since + prefix(size);
    if (!inSync) {
      tally.add(Damage.SKIPPED_BYTES, rest, packets);
    } else if (rest % size < Packet.SIZE + prefix(size)) {
      tally.add(Damage.CUT_BYTES, rest % size, packets + rest / size);
    }
  }

  /** An M2TS packet has its arrival time before the sync byte. */
  private static int prefix(int packetSize) {
    return packetSize == M2TS_SIZE ? M2TS_SIZE - Packet.SIZE : 0;
  }
}
