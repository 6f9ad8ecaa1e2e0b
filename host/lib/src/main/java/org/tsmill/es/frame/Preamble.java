package org.tsmill.es.frame;

import java.io.ByteArrayOutputStream;
import java.util.List;

/**
 * What an access unit lacks at its start.
 *
 * @param missingDelimiter empty if the unit has a delimiter, or its codec has none
 * @param delimiterEnd where in the unit its own delimiter ends, else 0
 * @param missingSets what a decoder that starts here needs and the unit does not hold
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Preamble(byte[] missingDelimiter, long delimiterEnd, List<byte[]> missingSets) {
  public static final Preamble NONE = lacking(List.of());

  public static Preamble lacking(List<byte[]> sets) {
    return new Preamble(new byte[0], 0, sets);
  }

  byte[] withParameterSets(byte[] unit) {
    if (missingSets.isEmpty()) {
      return unit;
    }
    int split = (int) Math.min(delimiterEnd, unit.length);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(unit, 0, split);
    missingSets.forEach(out::writeBytes);
    out.write(unit, split, unit.length - split);
    return out.toByteArray();
  }
}
