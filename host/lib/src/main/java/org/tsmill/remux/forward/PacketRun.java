package org.tsmill.remux.forward;

import org.jspecify.annotations.Nullable;

/** Packets of one PID that came one after another, and differ only in their counters and data. */
final class PacketRun {
  /** The stamp of packets that no decoder waits for. */
  static final long NO_STAMP = -1;

  /** Bits below {@link Time}'s unit in the length of a byte. */
  static final int FRACTION_BITS = 16;

  /** What is to be done with a packet's PCR. */
  enum Pcr {
    NONE,
    RESTAMP,
    /** The rest of the packet is left out. */
    KEEP_ALONE
  }

  @Nullable PacketRun next;
  int count;

  /** In the output. */
  int pid;

  Pcr pcr = Pcr.NONE;
  boolean video;
  boolean scrambled;

  /** The PTS or DTS by which they must have arrived. */
  long stamp;

  /** Where the first is in the input, and how far the next lies after it. */
  long position;

  int size;

  /** Once they are timed: a later position, its time, and the length of a byte before it. */
  long knotPosition;

  long knotTime;
  long byteTime;

  /** When a packet is due, counting from the first that is left. */
  long due(int index) {
    return knotTime
        - (((knotPosition - position - (long) index * size) * byteTime) >> FRACTION_BITS);
  }

  void advance(int packets) {
    count -= packets;
    position += (long) packets * size;
  }

  /** Makes this the first packet of another run, due at {@code time}. */
  void copyFirstOf(PacketRun other, long time) {
    pid = other.pid;
    pcr = other.pcr;
    video = other.video;
    scrambled = other.scrambled;
    stamp = other.stamp;
    knotTime = time;
    byteTime = 0;
  }
}
