package org.tsmill.read.pes;

import java.io.IOException;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.CodecTable;
import org.tsmill.es.StreamKind;
import org.tsmill.si.Pmt;
import org.tsmill.ts.Pid;

/**
 * Finds what each PID of a stream holds, for a job that must choose streams before it reads them.
 */
public final class ContentSurvey {
  /** Each may hold data back, so any more go by their PMT alone. */
  private static final int MAX_PIDS = 256;

  private final class Surveyed implements CodecDetector.Listener {
    final CodecDetector detector = new CodecDetector(this);
    final PesReader pes = new PesReader(detector, Defect.Listener.DEAF);

    /** Null unless it has a framer. */
    @Nullable StreamKind found;

    @Override
    public void kind(StreamKind kind) {
      if (follows || found == null) {
        found = kind.isFramed() ? kind : null;
      }
      news = true;
    }
  }

  private final boolean follows;
  private final @Nullable Surveyed[] surveyed = new Surveyed[Pid.COUNT];
  private final @Nullable StreamKind[] declared = new StreamKind[Pid.COUNT];
  private final SortedMap<Integer, Surveyed> byPid = new TreeMap<>();
  private boolean news;

  private ContentSurvey(boolean follows) {
    this.follows = follows;
  }

  /** One that tells what each PID starts with. */
  public static ContentSurvey ofStart() {
    return new ContentSurvey(false);
  }

  /** One that tells what each PID holds now. */
  public static ContentSurvey following() {
    return new ContentSurvey(true);
  }

  public void declare(Pmt pmt) {
    for (Pmt.Stream stream : pmt.streams()) {
      StreamKind kind = StreamKind.of(pmt, stream);
      declared[stream.pid()] = kind;
      Surveyed known = surveyed[stream.pid()];
      if (known != null) {
        known.detector.declare(kind);
      }
    }
  }

  /** Returns whether the packet has settled what its PID holds. */
  public boolean packet(ReceivedPacket packet) throws IOException {
    int pid = packet.pid();
    Surveyed stream = surveyed[pid];
    if (stream == null && packet.carriesPes() && byPid.size() < MAX_PIDS) {
      stream = new Surveyed();
      surveyed[pid] = stream;
      byPid.put(pid, stream);
      Optional.ofNullable(declared[pid]).ifPresent(stream.detector::declare);
    }
    news = false;
    if (stream != null) {
      stream.pes.packet(packet, AccessUnit.NO_TIME);
    }
    return news;
  }

  /** Settles all doubt by what has come. */
  public void settle() throws IOException {
    for (Surveyed stream : byPid.values()) {
      stream.detector.flush();
    }
  }

  /** The input goes on from another place. */
  public void cut() {
    byPid.values().forEach(stream -> stream.pes.abandon());
  }

  /** Whether more of a PID's data may yet change {@link #kindOf} it. */
  public boolean isInDoubt(int pid) {
    Surveyed stream = surveyed[pid];
    return stream != null && stream.detector.isInDoubt();
  }

  /** What the PMT says, unless the content has overruled that. */
  public StreamKind kindOf(Pmt program, Pmt.Stream stream) {
    StreamKind listed = StreamKind.of(program, stream);
    Surveyed known = surveyed[stream.pid()];
    StreamKind found =
        known == null || !(listed.isFramed() || listed.isVague()) ? null : known.found;
    return found == null || CodecTable.areAkin(found.codec(), listed.codec()) ? listed : found;
  }

  /** What to tell the user, if the PMTs have only ever named another codec for a stream. */
  public Optional<String> mismatch(Pmt program, Pmt.Stream stream) {
    StreamKind listed = StreamKind.of(program, stream);
    StreamKind found = kindOf(program, stream);
    Surveyed known = surveyed[stream.pid()];
    return known != null
            && !listed.isVague()
            && !found.equals(listed)
            && known.detector.isMislabelled()
        ? Optional.of(CodecRuns.describeMismatch(listed, found.codec()))
        : Optional.empty();
  }

  /** The audio and video that no PMT has listed, by PID. */
  public SortedMap<Integer, StreamKind> unlisted() {
    SortedMap<Integer, StreamKind> kinds = new TreeMap<>();
    byPid.forEach(
        (pid, stream) -> {
          if (declared[pid] == null && stream.found != null) {
            kinds.put(pid, stream.found);
          }
        });
    return kinds;
  }
}
