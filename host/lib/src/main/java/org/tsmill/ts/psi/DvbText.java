package org.tsmill.ts.psi;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Text in DVB's tables, whose first byte may choose a character set (ETSI EN 300 468, annex A). */
public final class DvbText {
  private static final char SELECTS_UTF_8 = 0x15;

  private DvbText() {}

  /** Printable ASCII stays bare; all else is UTF-8. */
  public static byte[] encode(String text) {
    boolean bare = text.chars().allMatch(c -> c >= ' ' && c <= '~');
    return (bare ? text : SELECTS_UTF_8 + text).getBytes(UTF_8);
  }

  public static String decode(byte[] bytes) {
    return bytes.length > 0 && bytes[0] == SELECTS_UTF_8
        ? new String(bytes, 1, bytes.length - 1, UTF_8)
        : new String(bytes, US_ASCII);
  }
}
