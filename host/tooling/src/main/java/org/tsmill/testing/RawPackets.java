package org.tsmill.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Looks into and edits streams of 188-byte packets, with no help from the product. */
public final class RawPackets {
  private static final int SIZE = 188;

  private RawPackets() {}

  public static int pid(byte[] bytes, int at) {
    return (bytes[at + 1] & 0x1F) << 8 | (bytes[at + 2] & 0xFF);
  }

  public static boolean hasPcr(byte[] bytes, int at) {
    return (bytes[at + 3] & 0x20) != 0 && bytes[at + 4] != 0 && (bytes[at + 5] & 0x10) != 0;
  }

  /** The payloads of a PID's packets, in hex. */
  public static List<String> payloads(byte[] bytes, int pid) {
    List<String> payloads = new ArrayList<>();
    for (int at = 0; at + SIZE <= bytes.length; at += SIZE) {
      if (pid(bytes, at) == pid && (bytes[at + 3] & 0x10) != 0) {
        int header = (bytes[at + 3] & 0x20) == 0 ? 4 : 5 + (bytes[at + 4] & 0xFF);
        payloads.add(HexFormat.of().formatHex(bytes, at + header, at + SIZE));
      }
    }
    return payloads;
  }

  /** Makes null packets of a PID's, from one share of the stream to another. */
  public static byte[] blank(byte[] bytes, int pid, double from, double to) {
    for (int at = 0; at < bytes.length; at += SIZE) {
      if (pid(bytes, at) == pid && at >= from * bytes.length && at < to * bytes.length) {
        bytes[at + 1] = 0x1F;
        bytes[at + 2] = (byte) 0xFF;
      }
    }
    return bytes;
  }

  public static byte[] join(Path... files) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (Path file : files) {
      joined.writeBytes(Files.readAllBytes(file));
    }
    return joined.toByteArray();
  }
}
