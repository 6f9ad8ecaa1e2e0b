package org.tsmill.verify.stimulus;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Crc32;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;
import org.tsmill.verify.cases.BiasedRandom;

/** Makes one PID's packets: PES packets or sections, cut at any byte, and a few malformed. */
final class RandomPid {
  private final BiasedRandom random;
  private final int pid;
  private boolean carriesSections;
  private int counter;

  /** The PES packet, or group of adjoining sections, that is being sent. */
  private byte[] unit = new byte[0];

  private int sent;
  private final Queue<Integer> sectionStarts = new ArrayDeque<>();

  RandomPid(BiasedRandom random, int pid) {
    this.random = random;
    this.pid = pid;
    carriesSections = random.oneIn(2);
    counter = random.below(16);
  }

  int pid() {
    return pid;
  }

  byte[] nextPacket() {
    if (random.oneIn(15)) {
      return packet(false, new byte[0]);
    }
    if (sent == unit.length || random.oneIn(30)) {
      carriesSections ^= random.oneIn(12);
      sectionStarts.clear();
      unit = carriesSections ? sections() : pesPacket();
      sent = 0;
    }
    int room = random.oneIn(2) ? Packet.BODY_SIZE : 1 + random.upTo(random.oneIn(2) ? 12 : 183);
    Integer start = sectionStarts.peek();
    boolean pointer = start != null && start - sent < room;
    boolean unitStart = carriesSections ? pointer : sent == 0;
    ByteArrayOutputStream payload = new ByteArrayOutputStream();
    if (start != null && pointer) {
      payload.write(random.oneIn(25) ? random.upTo(room + 1) : start - sent);
    }
    int count = Math.min(room - payload.size(), unit.length - sent);
    payload.write(unit, sent, count);
    sent += count;
    sectionStarts.removeIf(offset -> offset < sent);
    while (carriesSections && payload.size() < room) {
      payload.write(0xFF);
    }
    return packet(unitStart, payload.toByteArray());
  }

  private byte[] packet(boolean unitStart, byte[] payload) {
    byte[] packet = random.bytes(Packet.SIZE);
    int adaptation = Packet.BODY_SIZE - payload.length;
    boolean hasPayload = payload.length > 0 || random.oneIn(5);
    int control =
        (adaptation > 0 ? Packet.HAS_ADAPTATION : 0) | (hasPayload ? Packet.HAS_PAYLOAD : 0);
    counter += control & Packet.HAS_PAYLOAD;
    packet[0] = Packet.SYNC_BYTE;
    BigEndian.put(packet, 1, 2, (unitStart ? 0x4000 : 0) | random.below(2) << 13 | pid);
    packet[3] = (byte) (control << 4 | (counter & 0xF));
    packet[4] = (byte) (adaptation - 1);
    if (!random.oneIn(8)) {
      packet[5] &= (byte) ~(Packet.DISCONTINUITY | (adaptation < 8 ? Packet.HAS_PCR : 0));
    }
    System.arraycopy(payload, 0, packet, Packet.SIZE - payload.length, payload.length);
    return packet;
  }

  private byte[] pesPacket() {
    int headerLength =
        random.oneIn(10) ? random.upTo(255) : random.oneOf(0, 4, 5, 5, 9, 10, 10, 13);
    int dataSize = random.upTo(random.oneIn(4) ? 2000 : 300);
    byte[] bytes = random.bytes(Pes.FIXED_HEADER_SIZE + headerLength + dataSize);
    int streamId =
        random.oneIn(3) ? random.oneOf(0xBC, 0xF0, 0xF4, 0xF8, 0xFC) + random.below(4) : 0xE0;
    BigEndian.put(bytes, 0, 4, 0x100 | (random.oneIn(10) ? random.below(256) : streamId));
    bytes[6] = (byte) (0x80 | random.below(0x40));
    bytes[8] = (byte) headerLength;
    if (random.oneIn(8)) {
      bytes[random.oneOf(0, 1, 2, 6)] ^= (byte) (1 << random.below(8));
    }
    return bytes;
  }

  private byte[] sections() {
    ByteArrayOutputStream group = new ByteArrayOutputStream();
    for (int left = 1 + random.below(4); left > 0; left--) {
      int length = random.upTo(random.oneIn(30) ? 4095 : random.oneOf(20, 400));
      byte[] section = random.bytes(3 + length);
      section[0] = (byte) random.upTo(0xFE);
      BigEndian.put(section, 1, 2, random.below(16) << 12 | length);
      if (length >= Crc32.SIZE && !random.oneIn(6)) {
        int end = section.length - Crc32.SIZE;
        BigEndian.put(section, end, Crc32.SIZE, Crc32.update(Crc32.INITIAL, section, 0, end));
      }
      sectionStarts.add(group.size());
      group.writeBytes(section);
    }
    return group.toByteArray();
  }

  /**
   * A second sending of a packet: the same, with one bit changed, often in its PCR, or with changes
   * that cancel out in the digest.
   */
  byte[] repeat(byte[] packet) {
    byte[] copy = Arrays.copyOf(packet, packet.length);
    if (random.oneIn(2)) {
      copy[Packet.HEADER_SIZE + random.upTo(Packet.BODY_SIZE - 1)] ^= (byte) (1 << random.below(8));
    } else if (random.oneIn(3)) {
      int group = Packet.HEADER_SIZE + Integer.BYTES * random.upTo(Packet.BODY_SIZE / 4 - 2);
      int change = (int) random.word();
      flip(copy, group, change);
      flip(copy, group + Integer.BYTES, Crc32.shift(change));
    }
    return copy;
  }

  private static void flip(byte[] packet, int group, int bits) {
    for (int i = 0; i < Integer.BYTES; i++) {
      packet[group + i] ^= (byte) (bits >> (8 * i));
    }
  }
}
