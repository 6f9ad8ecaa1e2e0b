package org.tsmill.es.frame;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What an access unit lacks at its start.
 *
 * @param missingDelimiter empty if the unit has a delimiter, or its codec has none
 * @param completion gives a unit's bytes what a decoder that starts there needs
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Preamble(byte[] missingDelimiter, UnaryOperator<byte[]> completion) {
  public static final Preamble NONE = new Preamble(new byte[0], UnaryOperator.identity());

  /** For a unit that lacks these parameter sets. Its own delimiter ends at {@code delimiterEnd}. */
  public Preamble(byte[] missingDelimiter, long delimiterEnd, List<byte[]> missingSets) {
    this(
        missingDelimiter,
        unit -> inserted(missingSets, (int) Math.min(delimiterEnd, unit.length), unit));
  }

  public static Preamble lacking(List<byte[]> sets) {
    return new Preamble(new byte[0], 0, sets);
  }

  private static byte[] inserted(List<byte[]> sets, int at, byte[] unit) {
    if (sets.isEmpty()) {
      return unit;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(unit, 0, at);
    sets.forEach(out::writeBytes);
    out.write(unit, at, unit.length - at);
    return out.toByteArray();
  }
}
