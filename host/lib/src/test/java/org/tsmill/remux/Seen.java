package org.tsmill.remux;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/** A packet, as read with no help from the product. */
@SuppressWarnings("ArrayRecordComponent")
record Seen(long index, byte[] bytes) {
  static List<Seen> in(byte[] stream) {
    return IntStream.range(0, stream.length / 188)
        .mapToObj(i -> new Seen(i, Arrays.copyOfRange(stream, 188 * i, 188 * i + 188)))
        .toList();
  }

  int pid() {
    return (int) number(1, 2) & 0x1FFF;
  }

  boolean starts() {
    return (bytes[1] & 0x40) != 0;
  }

  int flags() {
    return (bytes[3] & 0x20) != 0 && bytes[4] != 0 ? bytes[5] & 0xFF : 0;
  }

  boolean hasPcr() {
    return (flags() & 0x10) != 0;
  }

  long pcr() {
    return (number(6, 6) >> 15) * 300 + (number(6, 6) & 0x1FF);
  }

  byte[] payload() {
    int from = (bytes[3] & 0x10) == 0 ? 188 : (bytes[3] & 0x20) == 0 ? 4 : 5 + (bytes[4] & 0xFF);
    return Arrays.copyOfRange(bytes, from, 188);
  }

  long pts() {
    long field = number(188 - payload().length + 9, 5);
    return (field >> 33 & 7) << 30 | (field >> 17 & 0x7FFF) << 15 | (field >> 1 & 0x7FFF);
  }

  /** The section that starts and ends here. */
  byte[] section() {
    byte[] payload = payload();
    return Arrays.copyOfRange(payload, 1, 4 + ((payload[2] & 0xF) << 8 | (payload[3] & 0xFF)));
  }

  /** All but the PID and the PCR. */
  String content() {
    return (bytes[1] & 0xE0) + " " + (bytes[3] & 0xDF) + " " + HexFormat.of().formatHex(payload());
  }

  private long number(int from, int size) {
    return new BigInteger(1, bytes, from, size).longValue();
  }
}
