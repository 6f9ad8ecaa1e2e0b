package org.tsmill.serial;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.HexFormat;

/** What a port has said before its first sound frame, to tell the user what is there instead. */
final class ForeignTraffic {
  static final String ECHO =
      "is not a tsmill board: it echoes what it is sent, like a loopback plug or a console";

  private final byte[] first = new byte[32];
  private long count;

  void heard(byte[] bytes, int length) {
    if (count < first.length) {
      System.arraycopy(bytes, 0, first, (int) count, Math.min(length, first.length - (int) count));
    }
    count += length;
  }

  String explain(SerialSettings settings) {
    String advice =
        "; check that it is the board's UART (the second port of an FT2232H), that the bitstream"
            + " is flashed, and that the baud rate divides the board's clock into at least 4"
            + (settings.baud() > SerialSettings.USUAL_BAUD ? " (3000000 at most for 12 MHz)" : "");
    if (count == 0) {
      return "is not a tsmill board, or not running: it has not answered for "
          + settings.timeoutSeconds()
          + " s"
          + advice;
    }
    return "is not a tsmill board, or the line is too noisy for this baud rate: it has sent "
        + count
        + " bytes but no frame: "
        + shown()
        + advice;
  }

  private String shown() {
    byte[] bytes = Arrays.copyOf(first, (int) Math.min(count, first.length));
    String text = new String(bytes, US_ASCII).replaceAll("[\r\n]+", " ");
    return text.matches("[ -~]*")
        ? "\"" + text + "\""
        : HexFormat.ofDelimiter(" ").formatHex(bytes, 0, Math.min(bytes.length, 12));
  }
}
