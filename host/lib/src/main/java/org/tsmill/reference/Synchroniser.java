package org.tsmill.reference;

import java.io.IOException;
import org.tsmill.device.wire.Batch;
import org.tsmill.device.wire.Contract.RecordEnd;
import org.tsmill.device.wire.Contract.RecordJump;
import org.tsmill.device.wire.Contract.RecordLoss;
import org.tsmill.device.wire.Contract.RecordSync;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Packet;

/** Finds the packets in one stream of bytes (docs/demux-engine.md, "Sync"). */
final class Synchroniser {
  private static final int LOOK_AHEAD = 1024;
  private static final int M2TS_SIZE = 192;
  private static final int[] SIZES = {Packet.SIZE, M2TS_SIZE, 204};
  private static final int HITS_AT_KNOWN_SIZE = 3;
  private static final int HITS_AT_NEW_SIZE = 5;

  private final PacketParser parser;
  private final Batch records;

  /** Holds the undecided bytes between calls, and joins them to the next ones. */
  private final byte[] seam = new byte[8 * LOOK_AHEAD];

  /** The seam, or during a call the caller's own array. */
  private byte[] window = seam;

  /** The stream position of the window's first byte. */
  private long origin;

  /** The bytes in the window. No decision looks past them before the stream has ended. */
  private int end;

  /** The first undecided position in the window. */
  private int at;

  private int size = Packet.SIZE;
  private boolean inSync;
  private boolean dropped;
  private long packets;

  Synchroniser(PacketParser parser, Batch records) {
    this.parser = parser;
    this.records = records;
  }

  long packets() {
    return packets;
  }

  void add(byte[] bytes, int offset, int length) throws IOException {
    int copied = length <= 4 * LOOK_AHEAD ? length : 2 * LOOK_AHEAD;
    if (end + copied > seam.length) {
      moveToSeam();
    }
    System.arraycopy(bytes, offset, seam, end, copied);
    end += copied;
    decideUpTo(end - LOOK_AHEAD);
    if (copied < length) {
      // All that is undecided now lies among the new bytes, so they need no copy.
      moveTo(bytes, offset + copied - end);
      end = offset + length;
      decideUpTo(end - LOOK_AHEAD);
      moveToSeam();
    }
  }

  void end() throws IOException {
    decideUpTo(end - Packet.SIZE);
    records.word(RecordEnd.CODE | RecordEnd.POSITION.of(origin + end));
  }

  private void moveToSeam() {
    byte[] before = window;
    int from = at;
    moveTo(seam, -from);
    System.arraycopy(before, from, seam, 0, end);
  }

  /** Goes on in an array that has the same bytes {@code shift} further on. */
  private void moveTo(byte[] next, int shift) {
    parser.letGoOf(window);
    window = next;
    origin -= shift;
    end += shift;
    at += shift;
  }

  private void decideUpTo(int last) throws IOException {
    while (at <= last) {
      if (!inSync) {
        hunt();
      } else if (!takeRoutine(last) && (hit(at + size) || !recover())) {
        takePacket();
      }
    }
  }

  private boolean takeRoutine(int last) throws IOException {
    int most = dropped ? 0 : (Math.min(last + size, end - Words.BYTES) - at) / size;
    int count = parser.parseRoutine(window, at, size, most);
    packets += count;
    at += count * size;
    return count > 0;
  }

  private void hunt() throws IOException {
    if (hit(at)) {
      if (locks(at, size, HITS_AT_KNOWN_SIZE)) {
        lock(at, size);
        return;
      }
      for (int candidate : SIZES) {
        if (locks(at, candidate, HITS_AT_NEW_SIZE)) {
          lock(at, candidate);
          return;
        }
      }
    }
    at++;
  }

  /** The next sync byte is missing. Returns whether that means there is no whole packet here. */
  private boolean recover() throws IOException {
    if (!hit(at)) {
      lose();
      return true;
    }
    if (!hit(at + 2 * size)) {
      for (int next = at + 1; next < at + Packet.SIZE; next++) {
        if (locks(next, size, HITS_AT_KNOWN_SIZE)) {
          lose();
          lock(next, size);
          return true;
        }
      }
    }
    return false;
  }

  private void takePacket() throws IOException {
    if (parser.drops(window, at)) {
      dropped = true;
    } else {
      if (dropped) {
        records.word(RecordJump.CODE | RecordJump.POSITION.of(origin + at));
        dropped = false;
      }
      parser.parse(window, at);
    }
    packets++;
    at += size;
  }

  private void lock(int position, int packetSize) throws IOException {
    at = position;
    size = packetSize;
    inSync = true;
    dropped = false;
    records.word(RecordSync.CODE | RecordSync.SIZE.of(size) | RecordSync.POSITION.of(origin + at));
  }

  private void lose() throws IOException {
    inSync = false;
    records.word(RecordLoss.CODE | RecordLoss.POSITION.of(origin + at));
  }

  private boolean locks(int position, int step, int hits) {
    return chain(position, step, hits)
        && !(step == M2TS_SIZE
            && (chain(position + 3, step, hits) || chain(position + 4, step, hits)));
  }

  private boolean chain(int position, int step, int hits) {
    for (int i = 0; i < hits; i++) {
      if (!hit(position + i * step)) {
        return false;
      }
    }
    return position + step <= end;
  }

  private boolean hit(int position) {
    return position >= end || window[position] == Packet.SYNC_BYTE;
  }
}
