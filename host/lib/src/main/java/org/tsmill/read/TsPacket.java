package org.tsmill.read;

import java.nio.ByteBuffer;
import java.util.OptionalLong;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/**
 * One transport packet (ISO/IEC 13818-1, 2.4.3.2). It is a view that the reader moves on to the
 * next packet, so keep {@link #toBytes} and not the view.
 */
public final class TsPacket {
  private ReceivedPacket packet;

  TsPacket(ReceivedPacket first) {
    packet = first;
  }

  TsPacket moveTo(ReceivedPacket next) {
    packet = next;
    return this;
  }

  /** How many packets the input had before this one, on all PIDs. */
  public long index() {
    return packet.index();
  }

  /** Where its sync byte is in the input. */
  public long position() {
    return packet.position();
  }

  public int pid() {
    return packet.pid();
  }

  /** Its payload_unit_start_indicator. */
  public boolean startsUnit() {
    return packet.has(RecordPacket.UNIT_START);
  }

  /** Its transport_error_indicator. */
  public boolean hasError() {
    return packet.has(RecordPacket.ERROR);
  }

  public boolean isScrambled() {
    return packet.has(RecordPacket.SCRAMBLING);
  }

  public int continuityCounter() {
    return packet.get(RecordPacket.COUNTER);
  }

  /** In 27 MHz ticks, as it is written. */
  public OptionalLong pcr() {
    return packet.hasPcr() ? OptionalLong.of(packet.pcr()) : OptionalLong.empty();
  }

  /**
   * What follows the header and the adaptation field. It is read-only, and lasts as the view does.
   */
  public ByteBuffer payload() {
    int length = packet.get(RecordPacket.HEADER) + packet.get(RecordPacket.LENGTH);
    int start = packet.bodyOffset() + Packet.BODY_SIZE - length;
    return ByteBuffer.wrap(packet.bytes(), start, length).slice().asReadOnlyBuffer();
  }

  /** A copy of its 188 bytes, with no arrival time or parity. A wrong sync byte is mended. */
  public byte[] toBytes() {
    int flags =
        packet.get(RecordPacket.ERROR) << 2
            | packet.get(RecordPacket.UNIT_START) << 1
            | packet.get(RecordPacket.PRIORITY);
    int control = packet.get(RecordPacket.SCRAMBLING) << 2 | packet.get(RecordPacket.CONTROL);
    return ByteBuffer.allocate(Packet.SIZE)
        .put(Packet.SYNC_BYTE)
        .putShort((short) (flags << 13 | pid()))
        .put((byte) (control << 4 | continuityCounter()))
        .put(packet.bytes(), packet.bodyOffset(), Packet.BODY_SIZE)
        .array();
  }

  @Override
  public String toString() {
    return "packet " + index() + " on PID " + Pid.text(pid());
  }
}
