package org.tsmill.demux;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.tsmill.demux.DemuxReport.Count;

/** Counts damage, and remembers where each kind first showed. */
final class Tally {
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

  void addAll(Tally other) {
    other.entries.forEach((damage, entry) -> add(damage, entry.total, entry.firstPacket));
  }

  boolean has(Damage damage) {
    return entries.containsKey(damage);
  }

  Map<Damage, Count> counts() {
    Map<Damage, Count> counts = new EnumMap<>(Damage.class);
    entries.forEach(
        (damage, entry) -> counts.put(damage, new Count(entry.total, entry.firstPacket)));
    return Collections.unmodifiableMap(counts);
  }
}
