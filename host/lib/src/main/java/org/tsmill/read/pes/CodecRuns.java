package org.tsmill.read.pes;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.es.CodecTable;
import org.tsmill.es.Probe;
import org.tsmill.es.StreamKind;

/**
 * The one rule for what a PID holds: it parts the PID's data into runs of one kind. A PMT comes
 * earlier or later than the change that it announces, or never, and may be wrong. So the way each
 * PES packet opens has the last word on where a run starts, and the run's first bytes on what it
 * is.
 */
public final class CodecRuns {
  /** Room for several frames of any audio. */
  public static final int FIRST_LOOK = 16 << 10;

  /** This many PES packets in a row that open with the same audio sync word are no chance. */
  private static final int CONVINCING_STREAK = 3;

  /** The data from {@code offset} up to the next run. Its kind is null if nothing has said. */
  public record Run(long offset, @Nullable StreamKind kind) {}

  private final List<Run> runs = new ArrayList<>(List.of(new Run(0, null)));
  private final Set<Codec> everDeclared = EnumSet.noneOf(Codec.class);
  private @Nullable StreamKind declared;

  /** What a new PMT says, until the next PES packet starts. */
  private @Nullable StreamKind announced;

  /** The latest PES packets, if they all opened like one codec that is not the run's. */
  private @Nullable Run streak;

  private int streakLength;

  public List<Run> list() {
    return runs;
  }

  /** Whether PMTs list the PID, but never with this codec. */
  public boolean isMislabelled(Codec codec) {
    Codec label = codec == Codec.MP3 ? Codec.MP2 : normal(StreamKind.of(codec)).codec();
    return declared != null && CodecTable.isFramed(codec) && !everDeclared.contains(label);
  }

  /** What every job says of such a stream, after its name. */
  public static String describeMismatch(StreamKind listed, Codec found) {
    return "is " + found + " by its content, though its PMT says " + listed.title();
  }

  /** Takes what a PMT says. */
  public void declare(StreamKind newKind) {
    StreamKind kind = normal(newKind);
    if (kind.equals(declared)) {
      return;
    }
    if (declared == null && (!kind.isFramed() || last().kind() == null)) {
      cut(new Run(0, kind));
    } else if (streak != null && kind.equals(streak.kind())) {
      cut(streak);
    } else {
      announced = kind;
    }
    declared = kind;
    if (kind.isFramed()) {
      everDeclared.add(kind.codec());
    }
  }

  /** A PES packet's data starts, and opens like {@code seen}. */
  public void open(long offset, @Nullable Codec seen) {
    if (announced != null) {
      cut(new Run(offset, announced));
      announced = null;
    }
    if (seen == null || !contradicts(seen) || !CodecTable.rules(seen).describesItself()) {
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

  /**
   * Whether a run's first bytes can tell more than {@code said} does. A PMT names no layer of MPEG
   * audio, and often has the wrong audio type or MPEG version.
   */
  public static boolean needsProbing(@Nullable StreamKind said) {
    return said == null
        || said.isVague()
        || said.isFramedAudio()
        || said.codec() == Codec.MPEG2_VIDEO;
  }

  /**
   * What a run is, given the codec that {@link Probe#guess} finds in it; null if it stays as said.
   */
  public static @Nullable StreamKind overruled(@Nullable StreamKind said, @Nullable Codec found) {
    if (found == null || (said != null && said.codec() == found)) {
      return null;
    }
    boolean plausible =
        said == null
            || said.isVague()
            || (said.codec().isVideo() ? found == Codec.MPEG1_VIDEO : found.isAudio());
    return plausible ? StreamKind.of(found) : null;
  }

  /** The data from this offset on may yet turn out to start a run that needs another framer. */
  long undecidedFrom() {
    StreamKind now = last().kind();
    StreamKind next = streak == null ? null : streak.kind();
    return streak == null
            || (now != null && next != null && CodecTable.areAkin(now.codec(), next.codec()))
        ? Long.MAX_VALUE
        : streak.offset();
  }

  /** Forgets the runs that end at or before an offset. */
  void forgetBefore(long offset) {
    while (runs.size() > 1 && runs.get(1).offset() <= offset) {
      runs.remove(0);
    }
  }

  private boolean contradicts(Codec seen) {
    StreamKind kind = last().kind();
    if (kind == null || kind.codec() == seen) {
      return kind == null;
    }
    // Formats with no framer borrow others' start codes, and E-AC-3 may have an AC-3 core.
    boolean mayHoldIt = !kind.isFramed() || (kind.codec() == Codec.EAC3 && seen == Codec.AC3);
    return !mayHoldIt
        || (everDeclared.contains(seen) && !CodecTable.isCompanion(kind.codec(), seen));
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

  /** MPEG-1 and MPEG-2 video open alike, and share their files' extension. So do DTS and DTS-HD. */
  private static StreamKind normal(StreamKind kind) {
    Codec codec = kind.codec();
    return codec == Codec.MPEG1_VIDEO
        ? StreamKind.of(Codec.MPEG2_VIDEO)
        : codec == Codec.DTS_HD ? StreamKind.of(Codec.DTS) : kind;
  }
}
