package org.tsmill.verify.stimulus;

import java.util.Arrays;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Crc32;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;
import org.tsmill.ts.Pid;
import org.tsmill.verify.cases.BiasedRandom;

/** Makes well-formed packets, whose counters are in order and whose data holds no sync byte. */
public final class CleanPackets {
  private final BiasedRandom random = new BiasedRandom(1);
  private final int[] counters = new int[Pid.COUNT];

  /** The next packet of a PID. */
  public byte[] packet(int pid, boolean unitStart, byte[] payload) {
    byte[] packet = data(Packet.SIZE);
    int adaptation = Packet.BODY_SIZE - payload.length;
    int control =
        (adaptation > 0 ? Packet.HAS_ADAPTATION : 0)
            | (payload.length > 0 ? Packet.HAS_PAYLOAD : 0);
    counters[pid] += control & Packet.HAS_PAYLOAD;
    packet[0] = Packet.SYNC_BYTE;
    BigEndian.put(packet, 1, 2, (unitStart ? 0x4000 : 0) | pid);
    packet[3] = (byte) (control << 4 | (counters[pid] & 0xF));
    packet[4] = (byte) (adaptation - 1);
    packet[5] = 0;
    System.arraycopy(payload, 0, packet, Packet.SIZE - payload.length, payload.length);
    return packet;
  }

  /** A PES packet. {@code flags} is byte 7 of its header. */
  public byte[] pes(int streamId, int flags, int headerLength, int dataSize) {
    byte[] bytes = data(Pes.FIXED_HEADER_SIZE + headerLength + dataSize);
    BigEndian.put(bytes, 0, 4, 0x100 | streamId);
    BigEndian.put(bytes, Pes.SHORT_HEADER_SIZE, 3, 0x800000 | flags << 8 | headerLength);
    return bytes;
  }

  /** Sections of these sizes, after a pointer_field. Those with room for a CRC have a good one. */
  byte[] sections(int... sizes) {
    byte[] bytes = data(1 + Arrays.stream(sizes).sum());
    bytes[0] = 0;
    int at = 1;
    for (int size : sizes) {
      BigEndian.put(bytes, at, 3, 0x42B000 | (size - 3));
      int crc = at + size - Crc32.SIZE;
      if (size >= 3 + Crc32.SIZE) {
        BigEndian.put(bytes, crc, Crc32.SIZE, Crc32.update(Crc32.INITIAL, bytes, at, crc));
      }
      at += size;
    }
    return bytes;
  }

  public byte[] data(int count) {
    byte[] bytes = random.bytes(count);
    for (int i = 0; i < count; i++) {
      bytes[i] = bytes[i] == Packet.SYNC_BYTE ? 0x74 : bytes[i];
    }
    return bytes;
  }
}
