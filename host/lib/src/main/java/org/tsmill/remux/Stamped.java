package org.tsmill.remux;

import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Crc32;
import org.tsmill.ts.Pes;

/** Moves the times in a packet that is forwarded, where they can be found within that packet. */
final class Stamped {
  private static final int SPLICE_INFO = 0xFC;

  /** Where the 33 bits of pts_adjustment start in a splice_info_section (SCTE 35, 9.6). */
  private static final int ADJUSTMENT = 4;

  private Stamped() {}

  /** Adds to the PTS and DTS of the PES header that starts at {@code start}. */
  static boolean movePes(ReceivedPacket packet, byte[] bytes, int start, long ticks) {
    if (!packet.has(RecordPacket.UNIT_START)) {
      return false;
    }
    for (int i = 0; i < (packet.hasDts() ? 2 : 1); i++) {
      int at = start + Pes.FIXED_HEADER_SIZE + i * Pes.STAMP_SIZE;
      long field = BigEndian.get(bytes, at, Pes.STAMP_SIZE);
      long moved = Clock.STAMP.wrap(Pes.stampIn(field) + ticks);
      BigEndian.put(bytes, at, Pes.STAMP_SIZE, Pes.stampField((int) (field >> 36), moved));
    }
    return true;
  }

  /**
   * Adds to the pts_adjustment of the SCTE-35 sections after the pointer_field at {@code start}.
   */
  static boolean moveCues(byte[] bytes, int start, long ticks) {
    int at = start + 1 + BigEndian.u8(bytes, start);
    while (at < bytes.length && BigEndian.u8(bytes, at) == SPLICE_INFO) {
      int end = at + 3 > bytes.length ? at + 3 : at + 3 + (BigEndian.u16(bytes, at + 1) & 0xFFF);
      if (end > bytes.length
          || Crc32.update(Crc32.INITIAL, bytes, at, end) != 0
          || end < at + ADJUSTMENT + 5 + Crc32.SIZE) {
        return false;
      }
      long field = BigEndian.get(bytes, at + ADJUSTMENT, 5);
      long adjustment = Clock.STAMP.wrap(field);
      BigEndian.put(
          bytes, at + ADJUSTMENT, 5, field - adjustment + Clock.STAMP.wrap(adjustment + ticks));
      int crc = Crc32.update(Crc32.INITIAL, bytes, at, end - Crc32.SIZE);
      BigEndian.put(bytes, end - Crc32.SIZE, Crc32.SIZE, crc);
      at = end;
    }
    return true;
  }
}
