package org.tsmill.analyze;

import java.util.OptionalLong;

/**
 * What was found for one indicator.
 *
 * @param count of faults; empty if the indicator could not be checked
 * @param remark why it could not be, or which part could not be; otherwise empty
 */
public record Verdict(Indicator indicator, OptionalLong count, String remark) {
  @Override
  public String toString() {
    return indicator
        + ": "
        + (count.isPresent() ? Long.toString(count.getAsLong()) : "not checked")
        + (remark.isEmpty() ? "" : " (" + remark + ")");
  }
}
