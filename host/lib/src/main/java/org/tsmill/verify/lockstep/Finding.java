package org.tsmill.verify.lockstep;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/**
 * The first thing in which an engine departs from the reference.
 *
 * @param place the packet, its PID and the byte
 * @param outputByte the first wrong byte, counted from the last reset; -1 if no byte is wrong
 * @param context more rows for the report
 */
public record Finding(
    String place,
    String field,
    String expected,
    String actual,
    long outputByte,
    List<String> context) {
  private static final String FAILURE = "failure";
  private static final int BYTES_SHOWN = 16;

  /** A hang, a failed assertion or a broken handshake. */
  static Finding failure(String place, String cause) {
    return new Finding(place, FAILURE, "", cause, -1, List.of());
  }

  /** What stays the same while a case shrinks. */
  public String symptom() {
    return field.equals(FAILURE) ? actual.replaceAll("[0-9]+", "") : field;
  }

  public String line() {
    return field.equals(FAILURE)
        ? place + ": " + actual
        : place + ": " + field + ": expected " + expected + ", actual " + actual;
  }

  public List<String> rows() {
    if (field.equals(FAILURE)) {
      return List.of(row("where", place), row(FAILURE, actual));
    }
    List<String> rows = new ArrayList<>();
    rows.add(row("where", place));
    rows.add(row("field", field));
    rows.add(row("expected", expected));
    rows.add(row("actual", actual));
    rows.addAll(context);
    return rows;
  }

  public static String row(String label, String text) {
    return String.format(Locale.ROOT, "  %-10s %s", label, text);
  }

  static String number(long value) {
    return value < 10
        ? Long.toString(value)
        : String.format(Locale.ROOT, "%d (0x%X)", value, value);
  }

  /** Both versions of the bytes around {@code at}, and a mark under it. */
  static List<String> dump(byte[] expected, byte[] actual, int at) {
    int from = at - at % BYTES_SHOWN;
    return List.of(
        row("reference", from + ": " + hex(expected, from)),
        row("device", from + ": " + hex(actual, from)),
        row("", " ".repeat((from + ": ").length() + 3 * (at - from)) + "^^"));
  }

  private static String hex(byte[] bytes, int from) {
    return HexFormat.ofDelimiter(" ")
        .withUpperCase()
        .formatHex(bytes, from, Math.min(bytes.length, from + BYTES_SHOWN));
  }
}
