package org.tsmill.reference;

import java.io.IOException;
import org.tsmill.device.wire.Batch;
import org.tsmill.device.wire.Contract.RecordEnd;
import org.tsmill.device.wire.Contract.RecordJump;
import org.tsmill.device.wire.Contract.RecordLoss;
import org.tsmill.device.wire.Contract.RecordSync;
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
  private final byte[] window = new byte[Batch.CAPACITY];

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
    for (int taken = 0; taken < length; ) {
      if (end == window.length) {
        slide();
      }
      int count = Math.min(length - taken, window.length - end);
      System.arraycopy(bytes, offset + taken, window, end, count);
      taken += count;
      end += count;
      decideUpTo(end - LOOK_AHEAD);
    }
  }

  void end() throws IOException {
    decideUpTo(end - Packet.SIZE);
    records.word(RecordEnd.CODE | RecordEnd.POSITION.of(origin + end));
  }

  private void slide() {
    parser.letGoOf(window);
    System.arraycopy(window, at, window, 0, end - at);
    origin += at;
    end -= at;
    at = 0;
  }

  private void decideUpTo(int last) throws IOException {
    while (at <= last) {
      if (!inSync) {
        hunt();
      } else if (hit(at + size) || !recover()) {
        takePacket();
      }
    }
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
