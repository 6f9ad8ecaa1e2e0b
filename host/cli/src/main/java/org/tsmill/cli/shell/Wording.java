package org.tsmill.cli.shell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tsmill.io.Url;

/** How summaries spell things. It is how the library's own messages do, and a test holds that. */
public final class Wording {
  /** Control characters, line separators and direction overrides. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\x00-\\x1F\\x7F-\\x9F\\u2028-\\u202E\\u2066-\\u2069]");

  private static final List<String> RATE_UNITS = List.of("bit/s", "kbit/s", "Mbit/s");

  private Wording() {}

  /** {@code text} on one line, with all that could act on a terminal spelled out. */
  public static String printable(String text) {
    Matcher found = UNPRINTABLE.matcher(text);
    return found.replaceAll(
        match -> {
          int code = match.group().charAt(0);
          return String.format(Locale.ROOT, code <= 0xFF ? "\\\\x%02X" : "\\\\u%04X", code);
        });
  }

  /** An argument, with any password in it hidden. */
  public static String withoutSecrets(String argument) {
    return new Url(argument).toString();
  }

  /** Such as "1 byte" or "2 bytes". */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  public static String pid(int pid) {
    return String.format(Locale.ROOT, "0x%04X", pid);
  }

  /** To four digits, such as 38.01 Mbit/s. */
  public static String rate(long bitsPerSecond) {
    BigDecimal value = new BigDecimal(bitsPerSecond, new MathContext(4));
    int unit = 0;
    for (; unit + 1 < RATE_UNITS.size() && value.longValue() >= 1000; unit++) {
      value = value.movePointLeft(3);
    }
    return value.stripTrailingZeros().toPlainString() + " " + RATE_UNITS.get(unit);
  }
}
