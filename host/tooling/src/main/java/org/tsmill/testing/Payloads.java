package org.tsmill.testing;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Random;

/** PES packets, sections and tables for {@link TsBuilder} (ISO/IEC 13818-1, 2.4.3.6 and 2.4.4). */
public final class Payloads {
  /** Stands for a PTS or DTS that is left out. */
  public static final long NO_STAMP = Long.MIN_VALUE;

  private Payloads() {}

  public static byte[] pes(int streamId, long pts, byte[] data) {
    return pes(streamId, pts, NO_STAMP, data);
  }

  /** Stamps are written modulo 2^33. The length is 0 if it does not fit its field. */
  public static byte[] pes(int streamId, long pts, long dts, byte[] data) {
    int flags = pts == NO_STAMP ? 0 : dts == NO_STAMP ? 2 : 3;
    byte[] stamps = join(stamp(flags, pts), stamp(1, dts));
    byte[] header = {0, 0, 1, (byte) streamId, 0, 0, -128, (byte) (flags << 6), 0};
    header[8] = (byte) stamps.length;
    int length = 3 + stamps.length + data.length;
    return withLength(length > 0xFFFF ? 0 : length, join(header, stamps, data));
  }

  /** A PES packet of a stream_id that has no optional header, such as padding (0xBE). */
  public static byte[] shortPes(int streamId, byte[] data) {
    return withLength(data.length, join(new byte[] {0, 0, 1, (byte) streamId, 0, 0}, data));
  }

  /** A copy of a PES packet with another PES_packet_length. */
  public static byte[] withLength(int length, byte[] pes) {
    byte[] copy = pes.clone();
    put(copy, 4, 2, length);
    return copy;
  }

  private static byte[] stamp(int prefix, long time) {
    if (time == NO_STAMP) {
      return new byte[0];
    }
    return join(
        number(1, prefix << 4 | (time >> 30 & 7) << 1 | 1),
        number(2, time >> 15 << 1 | 1),
        number(2, time << 1 | 1));
  }

  /** A PAT from pairs of program number and PID. */
  public static byte[] pat(int version, int... programsAndPids) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (int i = 0; i < programsAndPids.length; i += 2) {
      body.writeBytes(number(2, programsAndPids[i]));
      body.writeBytes(number(2, 0xE000 | programsAndPids[i + 1]));
    }
    return section(0x00, 1, version, body.toByteArray());
  }

  public static byte[] pmt(
      int program, int version, int pcrPid, byte[] descriptors, byte[]... streams) {
    byte[] body = join(number(2, 0xE000 | pcrPid), loop(descriptors), join(streams));
    return section(0x02, program, version, body);
  }

  /** An entry of a PMT. */
  public static byte[] stream(int type, int pid, byte[]... descriptors) {
    return join(number(1, type), number(2, 0xE000 | pid), loop(join(descriptors)));
  }

  public static byte[] descriptor(int tag, byte[] data) {
    return join(number(1, tag), number(1, data.length), data);
  }

  private static byte[] loop(byte[] descriptors) {
    return join(number(2, 0xF000 | descriptors.length), descriptors);
  }

  /** A current section in the long form, the only one of its table. */
  public static byte[] section(int tableId, int extension, int version, byte[] body) {
    return withCrc(
        join(
            number(1, tableId),
            number(2, 0xB000 | (body.length + 9)),
            number(2, extension),
            number(3, (0xC1 | version << 1) << 16),
            body));
  }

  /** A section in the short form. SCTE-35 and the TOT end it with a CRC; the TDT does not. */
  public static byte[] shortSection(int tableId, byte[] body, boolean crc) {
    byte[] section =
        join(number(1, tableId), number(2, 0x3000 | (body.length + (crc ? 4 : 0))), body);
    return crc ? withCrc(section) : section;
  }

  /** {@code bytes}, then their CRC (annex A). */
  public static byte[] withCrc(byte[] bytes) {
    int crc = -1;
    for (byte value : bytes) {
      crc ^= value << 24;
      for (int bit = 0; bit < 8; bit++) {
        crc = crc < 0 ? (crc << 1) ^ 0x04C11DB7 : crc << 1;
      }
    }
    return join(bytes, number(4, crc));
  }

  /** Repeatable bytes from 0x02 to 0x41, so with no start code, sync byte or stuffing in them. */
  public static byte[] filler(long seed, int length) {
    Random random = new Random(seed);
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) (2 + random.nextInt(0x40));
    }
    return bytes;
  }

  /** Bytes in hex; spaces are ignored. */
  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }

  private static byte[] number(int size, long value) {
    byte[] bytes = new byte[size];
    put(bytes, 0, size, value);
    return bytes;
  }

  static void put(byte[] bytes, int offset, int size, long value) {
    for (int i = 0; i < size; i++) {
      bytes[offset + i] = (byte) (value >> (8 * (size - 1 - i)));
    }
  }
}
