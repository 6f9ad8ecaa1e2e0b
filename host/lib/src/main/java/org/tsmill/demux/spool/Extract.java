package org.tsmill.demux.spool;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All of a PID's PES data, or all of its sections, once the input has ended.
 *
 * @param source its number in the {@link UnitJournal}
 * @param index empty until the timeline is replayed
 * @param startOffset how much of the data came before the first packet that was asked for
 */
public record Extract(
    int pid,
    boolean sections,
    int source,
    Spool data,
    UnitIndex index,
    List<Piece> pieces,
    long units,
    long startOffset) {

  /** Its source tells it from all others. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Extract that && source == that.source;
  }

  @Override
  public int hashCode() {
    return source;
  }

  public boolean hasVideo() {
    return pieces.stream().anyMatch(Piece::isVideo);
  }

  public boolean hasAudio() {
    return pieces.stream().anyMatch(Piece::isAudio);
  }
}
