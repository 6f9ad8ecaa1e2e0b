package org.tsmill.si.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Arrays;
import org.tsmill.ts.BigEndian;

/** Text in DVB's tables, whose first byte may choose a character set (ETSI EN 300 468, annex A). */
public final class DvbText {
  private static final char SELECTS_UTF_8 = 0x15;
  private static final int LINE_BREAK = 0x8A;
  private static final String UNKNOWN = "\uFFFD";

  /** The tables below start at this code. The JDK has the other character sets. */
  private static final int UPPER_HALF = 0xA0;

  /** The default set: ISO/IEC 6937, with the euro sign (figure A.1). */
  private static final String ISO_6937 =
      "\u00A0¡¢£€¥\uFFFD§¤‘“«←↑→↓°±²³×µ¶·÷’”»¼½¾¿"
          + "\uFFFD\u0300\u0301\u0302\u0303\u0304\u0306\u0307"
          + "\u0308\uFFFD\u030A\u0327\uFFFD\u030B\u0328\u030C"
          + "―¹®©™♪¬¦\uFFFD\uFFFD\uFFFD\uFFFD⅛⅜⅝⅞"
          + "ΩÆĐªĦ\uFFFDĲĿŁØŒºÞŦŊŉĸæđðħıĳŀłøœßþŧŋ\u00AD";

  private static final String ISO_8859_10 =
      "\u00A0ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00ADŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏ"
          + "ÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ";

  private static final String ISO_8859_14 =
      "\u00A0Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00AD®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
          + "ŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ";

  private DvbText() {}

  /** Printable ASCII stays bare; all else is UTF-8. */
  public static byte[] encode(String text) {
    boolean bare = text.chars().allMatch(c -> c >= ' ' && c <= '~');
    return (bare ? text : SELECTS_UTF_8 + text).getBytes(UTF_8);
  }

  /** A character that is unassigned, or text in an unknown set, comes out as U+FFFD. */
  public static String decode(byte[] bytes) {
    int first = bytes.length == 0 ? ' ' : Byte.toUnsignedInt(bytes[0]);
    String text =
        switch (first) {
          case 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x09, 0x0A, 0x0B ->
              iso8859(first + 4, after(1, bytes));
          case 0x10 -> bytes.length < 3 ? "" : iso8859(BigEndian.u16(bytes, 1), after(3, bytes));
          case 0x11, 0x14 -> new String(after(1, bytes), UTF_16BE); // 0x14 is its Big5 subset.
          case 0x12 -> named("EUC-KR", after(1, bytes));
          case 0x13 -> named("GB2312", after(1, bytes));
          case SELECTS_UTF_8 -> new String(after(1, bytes), UTF_8);
          default -> first >= ' ' ? iso6937(bytes) : UNKNOWN;
        };
    return withoutControlCodes(text);
  }

  private static byte[] after(int prefix, byte[] bytes) {
    return Arrays.copyOfRange(bytes, prefix, bytes.length);
  }

  private static String iso8859(int part, byte[] bytes) {
    return switch (part) {
      case 10 -> mapped(ISO_8859_10, bytes);
      case 11 -> named("x-iso-8859-11", bytes);
      case 14 -> mapped(ISO_8859_14, bytes);
      default -> named("ISO-8859-" + part, bytes);
    };
  }

  private static String named(String charset, byte[] bytes) {
    return Charset.isSupported(charset) ? new String(bytes, Charset.forName(charset)) : UNKNOWN;
  }

  private static String mapped(String upperHalf, byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (byte code : bytes) {
      int value = Byte.toUnsignedInt(code);
      text.append(value < UPPER_HALF ? (char) value : upperHalf.charAt(value - UPPER_HALF));
    }
    return text.toString();
  }

  /** An accent comes before its letter here, and after it in Unicode. */
  private static String iso6937(byte[] bytes) {
    char[] text = mapped(ISO_6937, bytes).toCharArray();
    int at = 0;
    while (at + 1 < text.length) {
      char accent = text[at++];
      if (Character.getType(accent) == Character.NON_SPACING_MARK) {
        text[at - 1] = text[at];
        text[at++] = accent;
      }
    }
    return Normalizer.normalize(new String(text), Normalizer.Form.NFC);
  }

  /**
   * Of the codes 0x80 to 0x9F, or U+E080 on, one breaks the line; the rest only style the text.
   * Some senders end a name with NULs, as C does.
   */
  private static String withoutControlCodes(String text) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int code = c >= 0xE080 ? c - 0xE000 : c;
      if (code == LINE_BREAK) {
        plain.append('\n');
      } else if (code < 0x80 || code >= UPPER_HALF) {
        plain.append(c);
      }
    }
    int end = plain.length();
    while (end > 0 && plain.charAt(end - 1) == 0) {
      end--;
    }
    return plain.substring(0, end);
  }
}
