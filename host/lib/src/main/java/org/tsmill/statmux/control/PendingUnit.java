package org.tsmill.statmux.control;

import org.jspecify.annotations.Nullable;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.schedule.PesUnit;

/**
 * A unit that is yet to be sent. Times are 90 kHz ticks from its program's first DTS.
 *
 * @param removal when all of it has left the decoder's buffer
 * @param budget that of its GOP; null if it is carried unchanged
 * @param index its place in the GOP
 */
public record PendingUnit(
    int stream,
    long dts,
    long removal,
    BufferLimits limits,
    Gop gop,
    @Nullable GopBudget budget,
    int index) {
  static PendingUnit of(
      int stream, StreamOutline outline, Gop gop, @Nullable GopBudget budget, int index) {
    PesUnit unit = gop.units().get(index);
    return new PendingUnit(
        stream,
        unit.dts() - outline.origin(),
        unit.lastDts() - outline.origin(),
        unit.limits().doubled(outline.doublings()),
        gop,
        budget,
        index);
  }

  /** Its size at a generosity. */
  int bytes(int generosity) {
    return budget == null ? wholeBytes() : budget.at(generosity).bytes()[index];
  }

  public int wholeBytes() {
    return gop.units().get(index).size();
  }

  int leastBytes() {
    return budget == null ? wholeBytes() : budget.least(index);
  }
}
