package org.tsmill.player;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/** Looks into and edits streams of 188-byte packets. */
final class Packets {
  private Packets() {}

  static int pid(byte[] bytes, int at) {
    return BigEndian.u16(bytes, at + 1) & Pid.NULL;
  }

  static boolean hasPcr(byte[] bytes, int at) {
    return (bytes[at + 3] & 0x20) != 0 && bytes[at + 4] != 0 && (bytes[at + 5] & 0x10) != 0;
  }

  /** Makes null packets of a PID's, from one share of the stream to another. */
  static byte[] blank(byte[] bytes, int pid, double from, double to) {
    for (int at = 0; at < bytes.length; at += Packet.SIZE) {
      if (pid(bytes, at) == pid && at >= from * bytes.length && at < to * bytes.length) {
        bytes[at + 1] = 0x1F;
        bytes[at + 2] = (byte) 0xFF;
      }
    }
    return bytes;
  }

  static byte[] join(Path... files) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (Path file : files) {
      joined.writeBytes(Files.readAllBytes(file));
    }
    return joined.toByteArray();
  }
}
