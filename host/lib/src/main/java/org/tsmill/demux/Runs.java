package org.tsmill.demux;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tsmill.carriage.StreamKind;
import org.tsmill.es.Codec;

/**
 * Parts a PID's data into runs of one kind. A PMT comes earlier or later than the change that it
 * announces, or never, so the way each PES packet opens has the last word on where a run starts.
 */
final class Runs {
  /** This many PES packets in a row that open with the same audio sync word are no chance. */
  private static final int CONVINCING_STREAK = 3;

  /** The data from {@code offset} up to the next run. Its kind is null if nothing has said. */
  record Run(long offset, @Nullable StreamKind kind) {}

  private final List<Run> runs = new ArrayList<>(List.of(new Run(0, null)));
  private final Set<Codec> everDeclared = EnumSet.noneOf(Codec.class);
  private @Nullable StreamKind declared;

  /** What a new PMT says, until the next unit starts. */
  private @Nullable StreamKind announced;

  /** The latest PES packets, if they all opened like one codec that is not the run's. */
  private @Nullable Run streak;

  private int streakLength;

  List<Run> list() {
    return runs;
  }

  /** Whether PMTs list the PID, but never with this codec. */
  boolean isMislabelled(Codec codec) {
    Codec label = codec == Codec.MP3 ? Codec.MP2 : normal(StreamKind.of(codec)).codec();
    return declared != null && !everDeclared.contains(label);
  }

  void declare(StreamKind newKind) {
    StreamKind kind = normal(newKind);
    if (kind.equals(declared)) {
      return;
    }
    if (declared == null && (kind.codec() == null || last().kind() == null)) {
      cut(new Run(0, kind));
    } else if (streak != null && kind.equals(streak.kind())) {
      cut(streak);
    } else {
      announced = kind;
    }
    declared = kind;
    if (kind.codec() != null) {
      everDeclared.add(kind.codec());
    }
  }

  /** A unit starts, and opens like {@code seen}. */
  void open(long offset, @Nullable Codec seen) {
    if (announced != null) {
      cut(new Run(offset, announced));
      announced = null;
    }
    if (seen == null || !contradicts(seen)) {
      streak = null;
      return;
    }
    StreamKind kind = StreamKind.of(seen);
    if (streak == null || !kind.equals(streak.kind())) {
      streak = new Run(offset, kind);
      streakLength = 0;
    }
    if (++streakLength == CONVINCING_STREAK || seen.isVideo() || everDeclared.contains(seen)) {
      cut(streak);
    }
  }

  private boolean contradicts(Codec seen) {
    StreamKind kind = last().kind();
    if (kind == null || kind.codec() == seen) {
      return kind == null;
    }
    // Formats with no framer borrow others' start codes, and E-AC-3 may have an AC-3 core.
    boolean mayHoldIt = kind.codec() == null || (kind.codec() == Codec.EAC3 && seen == Codec.AC3);
    return !mayHoldIt || everDeclared.contains(seen);
  }

  private void cut(Run run) {
    while (!runs.isEmpty() && last().offset() >= run.offset()) {
      runs.remove(runs.size() - 1);
    }
    if (runs.isEmpty() || last().kind() == null || !last().kind().equals(run.kind())) {
      runs.add(run);
    }
    streak = null;
  }

  private Run last() {
    return runs.get(runs.size() - 1);
  }

  /** MPEG-1 and MPEG-2 video open alike, and share their files' extension. */
  private static StreamKind normal(StreamKind kind) {
    return kind.codec() == Codec.MPEG1_VIDEO ? StreamKind.of(Codec.MPEG2_VIDEO) : kind;
  }
}
