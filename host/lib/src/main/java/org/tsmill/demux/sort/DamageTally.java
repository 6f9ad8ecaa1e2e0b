package org.tsmill.demux.sort;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.tsmill.demux.Damage;
import org.tsmill.demux.DemuxReport.Count;
import org.tsmill.read.pes.Defect;

/** Counts damage, and remembers where each kind first showed. */
public final class DamageTally implements Defect.Listener {
  private static final class Entry {
    long total;
    long firstPacket = Long.MAX_VALUE;
  }

  private final Map<Damage, Entry> entries = new EnumMap<>(Damage.class);

  void add(Damage damage, long count, long packet) {
    if (count > 0) {
      Entry entry = entries.computeIfAbsent(damage, unused -> new Entry());
      entry.total += count;
      entry.firstPacket = Math.min(entry.firstPacket, packet);
    }
  }

  @Override
  public void add(Defect defect, long count, long packet) {
    Damage damage =
        switch (defect) {
          case GAP -> Damage.GAPS;
          case REPEATED_PACKET -> Damage.REPEATED_PACKETS;
          case ERRORED_PACKET -> Damage.ERRORED_PACKETS;
          case BAD_SYNC_BYTE -> Damage.BAD_SYNC_BYTES;
          case SCRAMBLED_PACKET -> Damage.SCRAMBLED_PACKETS;
          case SCRAMBLED_PES -> Damage.SCRAMBLED_PES;
          case BAD_SECTION -> Damage.BAD_SECTIONS;
          case BAD_PES_HEADER -> Damage.BAD_PES_HEADERS;
          case WRONG_PES_LENGTH -> Damage.WRONG_PES_LENGTHS;
          case CUT_PES -> Damage.CUT_PES;
          case STRAY_BYTES, JUNK -> Damage.STRAY_BYTES;
        };
    add(damage, count, packet);
  }

  public void addAll(DamageTally other) {
    other.entries.forEach((damage, entry) -> add(damage, entry.total, entry.firstPacket));
  }

  boolean has(Damage damage) {
    return entries.containsKey(damage);
  }

  public Map<Damage, Count> counts() {
    Map<Damage, Count> counts = new EnumMap<>(Damage.class);
    entries.forEach(
        (damage, entry) -> counts.put(damage, new Count(entry.total, entry.firstPacket)));
    return Collections.unmodifiableMap(counts);
  }
}
