package org.tsmill.demux;

import java.util.List;

/**
 * All of a PID's PES data, or all of its sections, once the input has ended.
 *
 * @param source its number in the {@link Timeline}
 * @param startOffset how much of the data came before the first packet that was asked for
 */
record Extract(
    int pid,
    boolean sections,
    int source,
    Spool data,
    Index index,
    List<Piece> pieces,
    long startOffset) {

  boolean hasVideo() {
    return pieces.stream().anyMatch(Piece::isVideo);
  }

  boolean hasAudio() {
    return pieces.stream().anyMatch(Piece::isAudio);
  }
}
