package org.tsmill.remux.edit;

import java.util.Arrays;
import java.util.Optional;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.si.Section;
import org.tsmill.si.SpliceInfo;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pes;

/** Moves the times in a packet that is forwarded, where they can be found within that packet. */
final class StampMover {

  private StampMover() {}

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
    while (at < bytes.length && BigEndian.u8(bytes, at) == SpliceInfo.TABLE_ID) {
      int end = at + 3 > bytes.length ? at + 3 : at + 3 + (BigEndian.u16(bytes, at + 1) & 0xFFF);
      Optional<SpliceInfo> cue =
          Section.parse(Arrays.copyOfRange(bytes, at, Math.min(end, bytes.length)))
              .filter(Section::isIntact)
              .flatMap(SpliceInfo::parse);
      if (cue.isEmpty()) {
        return false;
      }
      System.arraycopy(
          cue.get().delayedBy(ticks).toSections().get(0).toBytes(), 0, bytes, at, end - at);
      at = end;
    }
    return true;
  }
}
