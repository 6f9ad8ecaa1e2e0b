package org.tsmill.reference;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.tsmill.ts.Crc32;
import org.tsmill.ts.Packet;

/**
 * What a PID remembers of its last packet with payload. The digest is only wanted when a counter
 * repeats, so the packet itself is kept until then.
 */
final class Continuity {
  private static final VarHandle GROUPS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int UNKNOWN = -1;
  private static final int IN_COPY = -1;

  private int counter = UNKNOWN;
  private boolean repeated;
  private boolean hasPcr;

  /** Where that packet is in the window, or {@link #IN_COPY}. */
  private int place = IN_COPY;

  private final byte[] copy = new byte[Packet.SIZE];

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
    return digest(copy, 0, hasPcr) == digest(window, packet, pcr);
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
    hasPcr = pcr;
    place = packet;
  }

  /** Call this before the window's bytes change. */
  void letGoOf(byte[] window) {
    if (place != IN_COPY) {
      System.arraycopy(window, place, copy, 0, Packet.SIZE);
      place = IN_COPY;
    }
  }

  private static int digest(byte[] window, int packet, boolean pcr) {
    int from = packet + Packet.HEADER_SIZE + Packet.adaptationSize(pcr, false);
    int digest = 0;
    for (int at = from; at < packet + Packet.SIZE; at += Integer.BYTES) {
      digest = Crc32.shift(digest) ^ (int) GROUPS.get(window, at);
    }
    return digest;
  }
}
