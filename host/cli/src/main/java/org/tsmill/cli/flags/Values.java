package org.tsmill.cli.flags;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.cli.shell.Wording;
import org.tsmill.io.Source;

/** Reads the values of flags. {@code flag} is what an error calls the flag. */
public final class Values {
  private static final String DECIMAL = "(\\d{1,12}(?:\\.\\d{0,9})?|\\.\\d{1,9})";
  private static final Pattern RATE = Pattern.compile(DECIMAL + "([kKmMgG]?)");
  private static final Pattern TIME = Pattern.compile("([-+]?)" + DECIMAL + "(us|ms|s|min|h|d)");
  private static final Pattern RATIO = Pattern.compile("(\\d{1,9})/(\\d{1,9})");
  private static final Pattern URL = Pattern.compile("(?is)(?!file:)[a-z][a-z0-9+]+://.*");
  private static final Map<String, Long> NANOS =
      Map.of(
          "us",
          1_000L,
          "ms",
          1_000_000L,
          "s",
          1_000_000_000L,
          "min",
          60_000_000_000L,
          "h",
          3_600_000_000_000L,
          "d",
          86_400_000_000_000L);

  /** What Java makes of bytes in an argument that the locale cannot decode. */
  private static final char UNDECODABLE = 0xFFFD;

  private static final int HIGHEST_PID = 0x1FFF;

  private Values() {}

  /** Bit/s: 19392658, 38.01M or 800k. */
  public static long rate(String flag, String text) throws BadInputException {
    Matcher rate = RATE.matcher(text);
    if (rate.matches()) {
      String unit = rate.group(2).toLowerCase(Locale.ROOT);
      int power = unit.isEmpty() ? 0 : 3 * (1 + "kmg".indexOf(unit));
      BigDecimal value = new BigDecimal(rate.group(1)).movePointRight(power).stripTrailingZeros();
      if (value.signum() > 0 && value.scale() <= 0 && value.toBigInteger().bitLength() < 63) {
        return value.longValue();
      }
    }
    throw refusal(flag, text, "a whole number of bit/s, such as 19392658, 38.01M or 800k");
  }

  /** 25, 29.97 or 30000/1001. The usual roundings of the NTSC rates stand for the exact ones. */
  static FrameRate frameRate(String flag, String text) throws BadInputException {
    Matcher ratio = RATIO.matcher(text);
    long numerator = 0;
    long denominator = 1;
    if (ratio.matches()) {
      numerator = Long.parseLong(ratio.group(1));
      denominator = Long.parseLong(ratio.group(2));
    } else if (text.matches("\\d{1,4}(\\.\\d{1,6})?")) {
      BigDecimal value = new BigDecimal(text).stripTrailingZeros();
      BigDecimal nominal = value.setScale(0, RoundingMode.CEILING).movePointRight(3);
      boolean ntsc =
          value.scale() >= 2
              && nominal.intValue() % 3000 == 0
              && nominal
                      .divide(BigDecimal.valueOf(1001), value.scale(), RoundingMode.HALF_UP)
                      .compareTo(value)
                  == 0;
      numerator = (ntsc ? nominal : value.movePointRight(6)).longValue();
      denominator = ntsc ? 1001 : 1_000_000;
    }
    if (denominator == 0 || numerator * 100 < denominator || numerator > denominator * 1000) {
      throw refusal(flag, text, "a frame rate from 0.01 to 1000, such as 25, 29.97 or 30000/1001");
    }
    return new FrameRate(numerator, denominator);
  }

  /** A time with its unit, such as -80ms or 1.5s. */
  public static Duration time(String flag, String text) throws BadInputException {
    Matcher time = TIME.matcher(text);
    if (time.matches()) {
      BigDecimal nanos =
          new BigDecimal(time.group(1) + time.group(2))
              .multiply(BigDecimal.valueOf(NANOS.getOrDefault(time.group(3), 0L)));
      if (nanos.toBigInteger().bitLength() < 63) {
        return Duration.ofNanos(nanos.longValue());
      }
    }
    throw refusal(flag, text, "a time with its unit (us, ms, s, min, h or d), such as 40ms");
  }

  /** A decimal such as 0.02 or 1e-4. */
  public static double share(String flag, String text, String least, String most)
      throws BadInputException {
    if (text.matches("[-+]?" + DECIMAL + "([eE][-+]?\\d{1,2})?")) {
      double value = Double.parseDouble(text);
      if (value >= Double.parseDouble(least) && value <= Double.parseDouble(most)) {
        return value;
      }
    }
    throw refusal(flag, text, "a number from " + least + " to " + most + ", such as 0.02 or 2e-2");
  }

  public static int pid(String flag, String text) throws BadInputException {
    return (int) number(flag, text, 0, HIGHEST_PID);
  }

  /** A whole number, decimal or after 0x. */
  public static long number(String flag, String text, long least, long most)
      throws BadInputException {
    boolean hex = text.matches("0[xX][0-9a-fA-F]{1,15}");
    if (hex || text.matches("\\d{1,18}")) {
      long value = hex ? Long.parseLong(text.substring(2), 16) : Long.parseLong(text);
      if (value >= least && value <= most) {
        return value;
      }
    }
    throw refusal(flag, text, "a number from " + least + " to " + most + ", decimal or after 0x");
  }

  /** {@code -}, or FFmpeg's names for it. */
  public static boolean isStandardStream(String text) {
    return text.matches("-|pipe:[01]?");
  }

  public static boolean isUrl(String text) {
    return URL.matcher(text).matches();
  }

  /** A file, or standard input for {@code -}. */
  public static Source source(String text, Terminal terminal) throws BadInputException {
    return isStandardStream(text) ? Source.ofStandardInput(terminal.in()) : Source.of(path(text));
  }

  /** A file to write, as opposed to a folder. */
  public static Path outputFile(String text) throws BadInputException {
    if (isStandardStream(text)) {
      throw new BadInputException(text + ": this cannot go to standard output; name a file");
    }
    if (text.endsWith("/")) {
      throw new BadInputException(text + ": names a folder; name a file to write");
    }
    return path(text);
  }

  public static Path path(String argument) throws BadInputException {
    if (isUrl(argument)) {
      throw new BadInputException(
          Wording.withoutSecrets(argument) + ": a URL cannot stand here; name a file or folder");
    }
    String text = argument.replaceFirst("^file:", "");
    if (text.indexOf(UNDECODABLE) >= 0) {
      throw new BadInputException(
          text
              + ": Java cannot name a file in another encoding than the locale's; rename it, or use - with < or >");
    }
    if (text.isEmpty()) {
      throw new BadInputException("a file name is empty");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new BadInputException(text + ": is no valid file name here: " + e.getReason());
    }
  }

  private static BadInputException refusal(String flag, String text, String expected) {
    return new BadInputException(flag + " '" + text + "': expected " + expected);
  }
}
