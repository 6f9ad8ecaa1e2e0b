package org.tsmill.reference;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.tsmill.ts.Crc32;
import org.tsmill.ts.Packet;

/**
 * What a PID remembers of its last packet with payload. The digest is only wanted when a counter
 * repeats, so it is not worked out while that packet can still be read.
 */
final class Continuity {
  private static final VarHandle GROUPS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int UNKNOWN = -1;

  private int counter = UNKNOWN;
  private boolean repeated;
  private int digest;

  /** Where the digest's bytes start and end in the window, or {@code to == 0} once worked out. */
  private int from;

  private int to;

  boolean isKnown() {
    return counter != UNKNOWN;
  }

  void forget() {
    counter = UNKNOWN;
  }

  boolean isAt(int packetCounter, int steps) {
    return isKnown() && packetCounter == ((counter + steps) & 0xF);
  }

  boolean isRepeatedBy(int packetCounter, byte[] window, int packet, boolean pcr) {
    if (packetCounter != counter) {
      return false;
    }
    letGoOf(window);
    return digest == digest(window, digestStart(packet, pcr), packet + Packet.SIZE);
  }

  /** Notes a repeat, and returns whether it is one too many. */
  boolean repeat() {
    boolean again = repeated;
    repeated = true;
    return again;
  }

  void remember(int packetCounter, int packet, boolean pcr) {
    counter = packetCounter;
    repeated = false;
    from = digestStart(packet, pcr);
    to = packet + Packet.SIZE;
  }

  /** Call this before the window's bytes change. */
  void letGoOf(byte[] window) {
    if (to != 0) {
      digest = digest(window, from, to);
      to = 0;
    }
  }

  private static int digestStart(int packet, boolean pcr) {
    return packet + Packet.HEADER_SIZE + Packet.adaptationSize(pcr, false);
  }

  private static int digest(byte[] window, int from, int to) {
    int digest = 0;
    for (int at = from; at < to; at += Integer.BYTES) {
      digest = Crc32.shift(digest) ^ (int) GROUPS.get(window, at);
    }
    return digest;
  }
}
