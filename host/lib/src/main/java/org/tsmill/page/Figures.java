package org.tsmill.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;

/** Numbers with their units, for people. */
public final class Figures {
  private static final MathContext DIGITS = new MathContext(4);

  private Figures() {}

  public static String nanos(long nanos) {
    return scaled(nanos, "ns", "µs", "ms", "s");
  }

  public static String rate(long bitsPerSecond) {
    return scaled(bitsPerSecond, "bit/s", "kbit/s", "Mbit/s");
  }

  public static String bytes(long bytes) {
    return scaled(bytes, "B", "kB", "MB", "GB");
  }

  /** As 1:02.345, with hours where there are any. */
  public static String clock(Duration time) {
    String minutes =
        time.toHours() == 0
            ? Long.toString(time.toMinutes())
            : String.format(Locale.ROOT, "%d:%02d", time.toHours(), time.toMinutesPart());
    return String.format(
        Locale.ROOT, "%s:%02d.%03d", minutes, time.toSecondsPart(), time.toMillisPart());
  }

  /** Each unit is 1000 of the one before. */
  private static String scaled(long value, String... units) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS);
    int power = Math.min(units.length - 1, (rounded.precision() - rounded.scale() - 1) / 3);
    return rounded.movePointLeft(3 * power).stripTrailingZeros().toPlainString()
        + " "
        + units[power];
  }
}
