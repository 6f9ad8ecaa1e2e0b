package org.tsmill.demux.spool;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.es.CodecTable;
import org.tsmill.es.Probe;
import org.tsmill.es.StreamKind;
import org.tsmill.es.frame.CodecRules;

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

  /** Its pieces, with each PES packet of the AC-3 that goes with TrueHD as a piece of its own. */
  public List<Piece> partedPieces() throws IOException {
    if (sections
        || pieces.stream()
            .noneMatch(piece -> CodecTable.isCompanion(piece.kind().codec(), Codec.AC3))) {
      return pieces;
    }
    List<Piece> parted = new ArrayList<>();
    try (UnitIndex.Reader units = index.read();
        Spool.Reader bytes = data.reader()) {
      SpooledUnit unit = units.next();
      for (Piece piece : pieces) {
        long from = piece.range().from();
        for (; unit != null && unit.range().from() < piece.range().to(); unit = units.next()) {
          Range range = unit.range();
          ByteArrayOutputStream opening = new ByteArrayOutputStream();
          bytes.copy(range.within(new Range(0, range.from() + CodecRules.OPENING_SIZE)), opening);
          if (CodecTable.isCompanion(
              piece.kind().codec(), Probe.opening(opening.toByteArray(), 0, opening.size()))) {
            parted.add(new Piece(new Range(from, range.from()), piece.kind()));
            parted.add(new Piece(range, StreamKind.of(Codec.AC3)));
            from = range.to();
          }
        }
        parted.add(new Piece(new Range(from, piece.range().to()), piece.kind()));
      }
    }
    return parted;
  }

  public boolean hasVideo() {
    return pieces.stream().anyMatch(Piece::isVideo);
  }

  public boolean hasAudio() {
    return pieces.stream().anyMatch(Piece::isAudio);
  }
}
