package org.tsmill.verify.lockstep;

import java.util.ArrayList;
import java.util.List;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Contract.PacketizerPes;
import org.tsmill.device.wire.Contract.PacketizerSection;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;
import org.tsmill.ts.Pid;

/** The fields of a packet, by their names in ISO/IEC 13818-1, 2.4.3.2 to 2.4.3.7 and 2.4.4. */
final class PacketFields {
  /**
   * A run of bits.
   *
   * @param stamp whether it is a PTS or DTS, whose value has marker bits in between
   */
  record Span(String name, int firstBit, int width, boolean stamp) {
    long in(byte[] packet) {
      long value = 0;
      for (int bit = firstBit; bit < firstBit + width; bit++) {
        value = value << 1 | ((packet[bit / Byte.SIZE] >> (7 - bit % Byte.SIZE)) & 1);
      }
      return stamp ? Pes.stampIn(value) : value;
    }
  }

  private final byte[] packet;
  private final List<Span> spans = new ArrayList<>();
  private int nextBit;

  /** The command that made the packet says what its payload is. */
  PacketFields(byte[] packet, long command) {
    this.packet = packet;
    add("sync_byte", 8);
    add("transport_error_indicator", 1);
    add("payload_unit_start_indicator", 1);
    add("transport_priority", 1);
    long pid = add("PID", 13);
    add("transport_scrambling_control", 2);
    long control = add("adaptation_field_control", 2);
    add("continuity_counter", 4);
    if ((control & Packet.HAS_ADAPTATION) != 0) {
      adaptationField();
    }
    // A command's null packets come before its own.
    boolean isNull = pid == Pid.NULL && BigEndian.get(packet, 3, 4) == 0x10FFFFFF;
    if (!isNull && Contract.CODE.get(command) == PacketizerPes.CODE) {
      pesHeader(command);
    } else if (!isNull && Contract.CODE.get(command) == PacketizerSection.CODE) {
      section(command);
    }
    bytesUpTo("payload", Packet.SIZE);
    for (int at = Packet.SIZE; at < packet.length; at++) {
      spans.add(new Span("RS(204,188) parity", at * Byte.SIZE, Byte.SIZE, false));
    }
  }

  /** The field that holds a bit. Bit 0 is the first one sent. */
  Span at(int bit) {
    return spans.stream()
        .filter(span -> bit >= span.firstBit() && bit < span.firstBit() + span.width())
        .findFirst()
        .orElseThrow();
  }

  private void adaptationField() {
    long length = add("adaptation_field_length", 8);
    if (length > 0) {
      add("discontinuity_indicator", 1);
      add("random_access_indicator", 1);
      add("elementary_stream_priority_indicator", 1);
      long pcr = add("PCR_flag", 1);
      add("adaptation field flags", 4);
      if (pcr == 1 && length >= 7) {
        add("program_clock_reference_base", 33);
        add("reserved bits of the PCR", 6);
        add("program_clock_reference_extension", 9);
      }
      bytesUpTo("stuffing_byte", Packet.HEADER_SIZE + 1 + (int) length);
    }
  }

  private void pesHeader(long command) {
    add("packet_start_code_prefix", 24);
    add("stream_id", 8);
    add("PES_packet_length", 16);
    add("PES header flags", 5);
    add("data_alignment_indicator", 1);
    add("PES header flags", 2);
    add("PTS_DTS_flags", 2);
    add("PES header flags", 5);
    add("PES_extension_flag", 1);
    add("PES_header_data_length", 8);
    if (PacketizerPes.HAS_PTS.isSet(command)) {
      stamp("PTS");
    }
    if (PacketizerPes.HAS_DTS.isSet(command)) {
      stamp("DTS");
    }
    if (PacketizerPes.HAS_EXTENSION.isSet(command)) {
      add("PES extension flags", 9);
      add("PES_extension_field_length", 7);
      add("stream_id_extension_flag", 1);
      add("stream_id_extension", 7);
    }
  }

  private void stamp(String name) {
    add("prefix of the " + name, 4);
    for (int marker : new int[] {3, 19, 35}) {
      spans.add(new Span("marker_bit of the " + name, nextBit + marker, 1, false));
    }
    spans.add(new Span(name, nextBit, 36, true));
    nextBit += 36;
  }

  private void section(long command) {
    if (PacketizerSection.START.isSet(command)) {
      add("pointer_field", 8);
    }
    bytesUpTo("section data", nextBit / Byte.SIZE + PacketizerSection.LENGTH.get(command));
    add("CRC_32", Byte.SIZE * PacketizerSection.CRC_BYTES.get(command));
    bytesUpTo("stuffing after the section", Packet.SIZE);
  }

  private void bytesUpTo(String name, int end) {
    while (nextBit < Math.min(end, Packet.SIZE) * Byte.SIZE) {
      add(name, Byte.SIZE);
    }
  }

  /** Adds the next field, and returns its value. */
  private long add(String name, int width) {
    Span span = new Span(name, nextBit, Math.min(width, Packet.BITS - nextBit), false);
    spans.add(span);
    nextBit += span.width();
    return span.in(packet);
  }
}
