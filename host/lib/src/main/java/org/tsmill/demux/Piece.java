package org.tsmill.demux;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.carriage.StreamKind;
import org.tsmill.es.Codec;
import org.tsmill.es.Probe;

/** A run whose end is known, and whose kind has been checked against its content. */
record Piece(Range range, StreamKind kind) {
  private static final StreamKind UNKNOWN = new StreamKind("unknown", null);
  private static final int FIRST_LOOK = 16 << 10;

  /** Video that starts in mid-GOP shows itself only at its next parameter sets. */
  private static final int LONGEST_LOOK = 16 << 20;

  static List<Piece> of(List<Runs.Run> runs, Spool data) throws IOException {
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      Runs.Run next = i + 1 < runs.size() ? runs.get(i + 1) : new Runs.Run(data.size(), UNKNOWN);
      Range range = new Range(runs.get(i).offset(), next.offset());
      StreamKind kind = runs.get(i).kind();
      if (kind == null) {
        Codec codec = search(data, range);
        kind = codec != null ? StreamKind.of(codec) : next.kind();
      } else {
        kind = check(kind, data, range, i == 0 ? UNKNOWN : pieces.get(i - 1).kind);
      }
      pieces.add(new Piece(range, kind == null ? UNKNOWN : kind));
    }
    return pieces;
  }

  boolean isVideo() {
    return kind.codec() != null && kind.codec().isVideo();
  }

  boolean isAudio() {
    return kind.codec() != null && !kind.codec().isVideo();
  }

  private static @Nullable Codec search(Spool data, Range range) throws IOException {
    for (int look = FIRST_LOOK; ; look *= 4) {
      Codec codec = guess(data, range, look);
      if (codec != null || look >= Math.min(range.size(), LONGEST_LOOK)) {
        return codec;
      }
    }
  }

  /** A PMT names no layer of MPEG audio, and often has the wrong audio type or MPEG version. */
  private static StreamKind check(StreamKind kind, Spool data, Range range, StreamKind before)
      throws IOException {
    Codec said = kind.codec();
    if (said == null || (said.isVideo() && said != Codec.MPEG2_VIDEO)) {
      return kind;
    }
    Codec found = guess(data, range, FIRST_LOOK);
    if (found == null) {
      return said == Codec.MP2 && before.codec() == Codec.MP3 ? before : kind;
    }
    boolean plausible = said.isVideo() ? found == Codec.MPEG1_VIDEO : !found.isVideo();
    return plausible ? StreamKind.of(found) : kind;
  }

  private static @Nullable Codec guess(Spool data, Range range, int look) throws IOException {
    byte[] head = data.head(range, look);
    return Probe.guess(head, 0, head.length);
  }
}
