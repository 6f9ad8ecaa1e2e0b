package org.tsmill.io.net.rtp;

import org.jspecify.annotations.Nullable;

/** The latest packets of one sender, by numbers that do not wrap. */
final class SequenceWindow {
  static final int SIZE = 2048;

  /** A packet, and when it arrived or was rebuilt. */
  record Entry(long number, RtpPacket packet, long time, boolean repaired) {}

  private final @Nullable Entry[] entries = new Entry[SIZE];

  @Nullable Entry get(long number) {
    Entry entry = entries[Math.floorMod(number, SIZE)];
    return entry != null && entry.number == number ? entry : null;
  }

  void put(Entry entry) {
    entries[Math.floorMod(entry.number, SIZE)] = entry;
  }
}
