package org.tsmill.demux.cut;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tsmill.demux.DemuxReport;
import org.tsmill.demux.spool.Range;

/**
 * The parts of an extract that are written.
 *
 * @param entry the frame that they start with, if one was chosen
 */
public record Cut(List<Range> kept, @Nullable Entry entry) {
  public static final Cut ALL = from(0);
  static final Cut NOTHING = new Cut(List.of(), null);

  /**
   * A first picture or audio frame.
   *
   * @param bytes what is written for {@code range}: it gains the parameter sets that it lacks
   * @param pts its own time, which is not that of a PES packet that it starts in the middle of
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Entry(Range range, byte[] bytes, long pts, DemuxReport.Start start) {}

  static Cut from(long offset) {
    return new Cut(List.of(new Range(offset, Long.MAX_VALUE)), null);
  }

  /** The offset of the first byte that is kept. */
  long start() {
    return kept.isEmpty() ? Long.MAX_VALUE : kept.get(0).from();
  }

  Cut startingWith(Entry first) {
    return new Cut(kept, first);
  }

  Optional<Entry> entryAt(long offset) {
    return Optional.ofNullable(entry).filter(first -> first.range.from() == offset);
  }
}
