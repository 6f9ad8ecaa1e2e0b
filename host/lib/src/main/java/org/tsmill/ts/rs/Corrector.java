package org.tsmill.ts.rs;

import static org.tsmill.ts.rs.ErrorFinder.BEYOND_REPAIR;

import java.util.Arrays;
import org.tsmill.ts.Packet;

/**
 * Finds the 204-byte packets in a stream and corrects them where they lie, so every byte keeps its
 * position. docs/parity.md has the rules. The outcome does not depend on how the stream is cut up.
 *
 * <p>Sync bytes cannot show where packets are, since they may be damaged, nor whether 16 bytes are
 * parity. A packet that decodes shows both. So wherever none does, a scout looks ahead for the next
 * one, the anchor, and the bytes up to it are judged by where it lies.
 */
public final class Corrector {
  /** Hears of the verdicts. */
  public interface Listener {
    /** A packet is sound, now that so many bytes are corrected. */
    void corrected(int errors);

    void beyondRepair();

    /** So many bytes lie in no packet with parity, and are left as they are. */
    void passed(int bytes);
  }

  private static final int SIZE = Packet.SIZE_WITH_PARITY;
  private static final int LOOK_AHEAD = 16 * SIZE;

  /** The most bytes that {@link #advance} leaves undecided. */
  public static final int MOST_HELD = LOOK_AHEAD + SIZE;

  /** Noise decodes once in 300,000 tries, but with this few errors only once in 10^13. */
  private static final int CONVINCING_ERRORS = 6;

  private static final long NONE = -1;
  private static final int ERROR_INDICATOR = 0x80;

  private final ErrorFinder finder = new ErrorFinder();
  private final byte[] window;
  private final Listener listener;

  // These are positions in the stream.
  private long origin; // Of the window
  private long end;
  private long at; // The first undecided byte
  private long grid; // Where the last packet ended
  private long scout;
  private long anchor = NONE;
  private long unconvincing = NONE; // The last packet that decoded, but may have by chance

  private boolean hasParity;

  /** The stream starts at the window's first byte. The caller fills it, and takes bytes from it. */
  public Corrector(byte[] window, Listener listener) {
    this.window = window;
    this.listener = listener;
  }

  /** The caller has moved the window's bytes down, over {@code count} that were decided. */
  public void slide(int count) {
    origin += count;
  }

  /** Decides what it can of the window's first {@code size} bytes, and returns how many are. */
  public int advance(int size, boolean ended) {
    end = origin + size;
    while (end - at >= SIZE && (takeSound() || judge(ended))) {}
    if (ended) {
      pass((int) (end - at));
    }
    return index(at);
  }

  private boolean takeSound() {
    int errors = isInStep() || at == anchor ? finder.correct(window, index(at)) : BEYOND_REPAIR;
    if (errors == BEYOND_REPAIR) {
      return false;
    }
    listener.corrected(errors);
    hasParity = true;
    stepOver(SIZE);
    return true;
  }

  /** Deals with a place where no packet is known to decode. Returns false if that must wait. */
  private boolean judge(boolean ended) {
    if (!findAnchor() && !ended) {
      return false;
    }
    if (at == anchor) {
      return true;
    }
    int room = (int) (anchor == NONE ? SIZE : Math.min(SIZE, anchor - at));
    if (room < Packet.HEADER_SIZE || !isPacket()) {
      pass(1);
    } else if (hasFiller()) {
      pass(room);
    } else {
      window[index(at)] = Packet.SYNC_BYTE;
      window[index(at + 1)] |= (byte) ERROR_INDICATOR;
      listener.beyondRepair();
      stepOver(room);
    }
    return true;
  }

  /** Returns whether the search is over: there is an anchor, or none within the look-ahead. */
  private boolean findAnchor() {
    anchor = anchor < at ? NONE : anchor;
    for (scout = Math.max(scout, at); anchor == NONE && scout <= at + LOOK_AHEAD; scout++) {
      if (scout + SIZE > end) {
        return false;
      }
      if ((window[index(scout)] == Packet.SYNC_BYTE || lineUp(scout, grid)) && convinces(scout)) {
        anchor = earliestSoundUpTo(scout);
      }
    }
    // An anchor may lie behind the scout, and the next one between the two.
    scout = anchor == NONE ? scout : anchor + 1;
    return true;
  }

  private boolean convinces(long position) {
    int errors = finder.count(window, index(position));
    if (errors == BEYOND_REPAIR) {
      return false;
    }
    boolean second = unconvincing >= at && lineUp(position, unconvincing);
    unconvincing = position;
    return hasParity || errors <= CONVINCING_ERRORS || second;
  }

  /** The scout passes over a packet whose sync byte is damaged. */
  private long earliestSoundUpTo(long sound) {
    long position = at + (sound - at) % SIZE;
    while (finder.count(window, index(position)) == BEYOND_REPAIR) {
      position += SIZE;
    }
    return position;
  }

  /** Whether what does not decode here is a packet all the same. */
  private boolean isPacket() {
    if (anchor != NONE && lineUp(at, anchor)) {
      return isInStep() || isSync(at) || at == 0;
    }
    if (isInStep()) {
      boolean fitsTheEnd = anchor == NONE && end - at <= LOOK_AHEAD && lineUp(at, end);
      return isSync(at) || isSync(at + SIZE) || fitsTheEnd;
    }
    return hasParity && isSync(at) && isSync(at + SIZE) && isSync(at + 2 * SIZE);
  }

  /** Whether 16 equal bytes stand for the parity, other than in a lone packet among sound ones. */
  private boolean hasFiller() {
    int from = index(at + Packet.SIZE);
    int to = index(at + SIZE);
    boolean lone = isInStep() && anchor != NONE && anchor <= at + SIZE;
    return !lone && Arrays.equals(window, from, to - 1, window, from + 1, to);
  }

  private boolean isInStep() {
    return hasParity && at == grid;
  }

  private boolean isSync(long position) {
    return position < (anchor == NONE ? end : anchor)
        && window[index(position)] == Packet.SYNC_BYTE;
  }

  private void stepOver(int packetSize) {
    at += packetSize;
    grid = at;
  }

  private void pass(int count) {
    at += count;
    listener.passed(count);
  }

  private int index(long position) {
    return (int) (position - origin);
  }

  private static boolean lineUp(long position, long other) {
    return (position - other) % SIZE == 0;
  }
}
