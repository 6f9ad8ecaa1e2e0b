package org.tsmill.numbered;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.tsmill.ts.Packet;

/** Reads packets, passing over junk and a cut start. */
final class PacketFinder {
  private static final int PACKETS_TO_LOCK = 3;

  private final InputStream input;
  private final byte[] ahead = new byte[PACKETS_TO_LOCK * Packet.SIZE];
  private boolean inSync;
  private long position;

  PacketFinder(InputStream input) {
    this.input = new BufferedInputStream(input, 64 << 10);
  }

  /** The bytes read so far. */
  long position() {
    return position;
  }

  /** Returns false at the end, or if no packet starts before {@code limit}. */
  boolean next(byte[] packet, long limit) throws IOException {
    for (int first; position < limit && (first = input.read()) >= 0; ) {
      position++;
      inSync = first == Packet.SYNC_BYTE && (inSync || moreFollow());
      if (inSync) {
        packet[0] = Packet.SYNC_BYTE;
        int count = input.readNBytes(packet, 1, Packet.SIZE - 1);
        position += count;
        return count == Packet.SIZE - 1;
      }
    }
    return false;
  }

  private boolean moreFollow() throws IOException {
    input.mark(ahead.length);
    int count = input.readNBytes(ahead, 1, ahead.length - 1) + 1;
    input.reset();
    for (int at = Packet.SIZE; at < count; at += Packet.SIZE) {
      if (ahead[at] != Packet.SYNC_BYTE) {
        return false;
      }
    }
    return true;
  }
}
