package org.tsmill.remux;

import java.util.Arrays;
import org.tsmill.ts.Packet;

/** Packets that wait for their slots, in reused arrays. Each has a number, counted from 0. */
final class PacketQueue {
  private static final int FIELDS = 3;
  private static final int RECORD = 0;
  private static final int TIME = 1;
  private static final int STAMP = 2;

  private int capacity = 16;
  private byte[] bodies = new byte[capacity * Packet.BODY_SIZE];
  private long[] fields = new long[capacity * FIELDS];
  private long head;
  private long tail;

  /** The first packet's number. */
  long head() {
    return head;
  }

  /** The number that the next one gets. */
  long tail() {
    return tail;
  }

  void add(byte[] bytes, int bodyOffset, long record, long time, long stamp) {
    if (tail - head == capacity) {
      grow();
    }
    int place = placeOf(tail++);
    System.arraycopy(bytes, bodyOffset, bodies, place * Packet.BODY_SIZE, Packet.BODY_SIZE);
    fields[place * FIELDS + RECORD] = record;
    fields[place * FIELDS + TIME] = time;
    fields[place * FIELDS + STAMP] = stamp;
  }

  void moveFirstTo(PacketQueue other, long time) {
    other.add(bodies, bodyOffset(), record(), time, stamp());
    drop();
  }

  long time(long number) {
    return fields[placeOf(number) * FIELDS + TIME];
  }

  void setTime(long number, long time) {
    fields[placeOf(number) * FIELDS + TIME] = time;
  }

  /** The rest is of the first packet. */
  long record() {
    return fields[placeOf(head) * FIELDS + RECORD];
  }

  long stamp() {
    return fields[placeOf(head) * FIELDS + STAMP];
  }

  byte[] bodies() {
    return bodies;
  }

  int bodyOffset() {
    return placeOf(head) * Packet.BODY_SIZE;
  }

  void drop() {
    head++;
  }

  private int placeOf(long number) {
    return (int) number & (capacity - 1);
  }

  /** With the ring repeated in both halves, each packet is where its number now says. */
  private void grow() {
    capacity *= 2;
    bodies = Arrays.copyOf(bodies, 2 * bodies.length);
    System.arraycopy(bodies, 0, bodies, bodies.length / 2, bodies.length / 2);
    fields = Arrays.copyOf(fields, 2 * fields.length);
    System.arraycopy(fields, 0, fields, fields.length / 2, fields.length / 2);
  }
}
