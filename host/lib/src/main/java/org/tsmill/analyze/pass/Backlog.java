package org.tsmill.analyze.pass;

import java.util.ArrayDeque;
import java.util.Queue;
import org.tsmill.analyze.buffers.LongQueue;
import org.tsmill.analyze.buffers.ModelledUnit;
import org.tsmill.ts.Pid;

/**
 * What lies between the intake and the replay. A packet's time is known only at the next PCR, and
 * its access unit only at the next unit, so the replay keeps a fixed way behind. Each packet is one
 * long here. All else that must happen in order with the packets is an action.
 */
public final class Backlog {
  /** In packets: 49 MB of stream, or 4.9 s at 80 Mbit/s. */
  public static final int CAPACITY = 1 << 18;

  /** Bits of an entry, above its PID and sizes. */
  static final long PCR = 1L << 32;

  static final long INTERRUPTED = 1L << 33;

  /** An interruption, too, across which stamps are hidden or cannot be compared. */
  static final long STAMPS_BREAK = 1L << 36;

  /** The entry is followed by the PES packet's stamp. */
  static final long PES_START = 1L << 34;

  /** The weight of an action that holds a set of buffers. */
  static final int HEAVY = 32;

  private static final long ACTION = 1L << 35;

  /** Above this bit an entry counts the access units that were found with it. */
  private static final int UNITS_SHIFT = 40;

  private static final int HEADER_SHIFT = 16;
  private static final int DATA_SHIFT = 24;

  private final Replay replay;
  private final LongQueue entries = new LongQueue();
  private final Queue<Runnable> actions = new ArrayDeque<>();
  private final Queue<Runnable> urgent = new ArrayDeque<>();

  /** Entries and access units, which both take memory. */
  private long weight;

  private long newUnits;

  Backlog(Replay replay) {
    this.replay = replay;
  }

  /** The bytes of PES header, or of sections, and those of PES data. */
  static long sizes(int header, int data) {
    return (long) header << HEADER_SHIFT | (long) data << DATA_SHIFT;
  }

  static int pid(long entry) {
    return (int) entry & Pid.NULL;
  }

  static int header(long entry) {
    return (int) (entry >> HEADER_SHIFT) & 0xFF;
  }

  static int data(long entry) {
    return (int) (entry >> DATA_SHIFT) & 0xFF;
  }

  void addPacket(long entry, long stamp) {
    entries.add(entry | newUnits << UNITS_SHIFT);
    if ((entry & PES_START) != 0) {
      entries.add(stamp);
    }
    weight += 1 + newUnits;
    newUnits = 0;
    while (weight > CAPACITY) {
      replayOne();
    }
  }

  /** Runs {@code action} when the replay has come to the packet that is added next. */
  void later(Runnable action) {
    later(action, 0);
  }

  /** The same for an action that holds about as much memory as so many access units. */
  void later(Runnable action, int units) {
    entries.add(ACTION | (long) units << UNITS_SHIFT);
    actions.add(action);
    weight += 1 + units;
  }

  /**
   * Runs {@code action} before the replay's next step, which leaves it the most to look ahead at.
   */
  void first(Runnable action) {
    urgent.add(action);
  }

  void weighUnit() {
    newUnits++;
  }

  void replayAll() {
    while (!entries.isEmpty()) {
      replayOne();
    }
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  void replayOne() {
    while (!urgent.isEmpty()) {
      urgent.remove().run();
    }
    long entry = entries.remove();
    weight -= 1 + (entry >>> UNITS_SHIFT);
    if ((entry & ACTION) != 0) {
      actions.remove().run();
    } else {
      replay.packet(entry, (entry & PES_START) != 0 ? entries.remove() : ModelledUnit.NO_STAMP);
    }
  }
}
