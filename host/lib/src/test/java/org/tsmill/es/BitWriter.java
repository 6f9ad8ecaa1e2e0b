package org.tsmill.es;

import static org.tsmill.testing.Payloads.hex;

import java.io.ByteArrayOutputStream;

/** Writes the fields of a header, most significant bit first. */
final class BitWriter {
  private final StringBuilder bits = new StringBuilder();

  BitWriter put(int count, long value) {
    for (int i = count - 1; i >= 0; i--) {
      bits.append(i < 64 ? value >> i & 1 : 0);
    }
    return this;
  }

  BitWriter flag(boolean value) {
    return put(1, value ? 1 : 0);
  }

  BitWriter ue(long... values) {
    for (long value : values) {
      int length = 64 - Long.numberOfLeadingZeros(value + 1);
      put(2 * length - 1, value + 1);
    }
    return this;
  }

  BitWriter se(long value) {
    return ue(value > 0 ? 2 * value - 1 : -2 * value);
  }

  BitWriter interleaved(int... values) {
    for (int value : values) {
      for (int i = 30 - Integer.numberOfLeadingZeros(value + 1); i >= 0; i--) {
        put(2, (value + 1) >> i & 1);
      }
      put(1, 1);
    }
    return this;
  }

  byte[] bytes() {
    byte[] bytes = new byte[(bits.length() + 7) / 8];
    for (int i = 0; i < bits.length(); i++) {
      bytes[i / 8] |= (byte) ((bits.charAt(i) - '0') << (7 - i % 8));
    }
    return bytes;
  }

  /** With a start code, the stop bit and emulation prevention. */
  byte[] nal() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(hex("00000001"));
    int zeros = 0;
    for (byte value : put(1, 1).bytes()) {
      if (zeros == 2 && (value & 0xFF) <= 3) {
        out.write(3);
        zeros = 0;
      }
      out.write(value);
      zeros = value == 0 ? zeros + 1 : 0;
    }
    return out.toByteArray();
  }
}
