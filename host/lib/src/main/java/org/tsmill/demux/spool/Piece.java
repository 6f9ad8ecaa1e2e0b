package org.tsmill.demux.spool;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.es.Probe;
import org.tsmill.es.StreamKind;
import org.tsmill.read.pes.CodecRuns;

/** A run whose end is known, and whose kind has been checked against its content. */
public record Piece(Range range, StreamKind kind) {
  /** Video that starts in mid-GOP shows itself only at its next parameter sets. */
  private static final int LONGEST_LOOK = 16 << 20;

  static List<Piece> of(List<CodecRuns.Run> runs, Spool data) throws IOException {
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      CodecRuns.Run next =
          i + 1 < runs.size() ? runs.get(i + 1) : new CodecRuns.Run(data.size(), null);
      Range range = new Range(runs.get(i).offset(), next.offset());
      StreamKind said = runs.get(i).kind();
      Codec found = CodecRuns.needsProbing(said) ? search(said, data, range) : null;
      StreamKind kind = CodecRuns.overruled(said, found);
      if (kind == null && said != null) {
        // A PMT that comes again does not turn MP3 into layer II.
        boolean stillMp3 =
            found == null
                && said.codec() == Codec.MP2
                && i > 0
                && pieces.get(i - 1).kind.codec() == Codec.MP3;
        kind = stillMp3 ? pieces.get(i - 1).kind : said;
      }
      kind = kind != null ? kind : next.kind();
      pieces.add(new Piece(range, kind != null ? kind : StreamKind.UNKNOWN));
    }
    return pieces;
  }

  public boolean isVideo() {
    return kind.isFramedVideo();
  }

  public boolean isAudio() {
    return kind.isFramedAudio();
  }

  private static @Nullable Codec search(@Nullable StreamKind said, Spool data, Range range)
      throws IOException {
    for (int look = CodecRuns.FIRST_LOOK; ; look *= 4) {
      byte[] head = data.head(range, look);
      Codec codec = Probe.guess(head, 0, head.length);
      boolean worthMore =
          said == null || (said.isVague() && Probe.opensWithStartCode(head, 0, head.length));
      if (codec != null || !worthMore || look >= Math.min(range.size(), LONGEST_LOOK)) {
        return codec;
      }
    }
  }
}
