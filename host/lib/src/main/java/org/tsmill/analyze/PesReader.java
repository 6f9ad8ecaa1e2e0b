package org.tsmill.analyze;

import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.Codec;
import org.tsmill.es.Format;
import org.tsmill.es.Frame;
import org.tsmill.es.Framer;
import org.tsmill.es.Skip;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pes;

/** Feeds a track's PES data to its framer, and gives each access unit its time stamp. */
final class PesReader implements Framer.Listener {
  /** PES_scrambling_control, in {@link RecordPes#FLAGS}. */
  private static final int SCRAMBLED = 0x3000;

  /** A unit that spans more PES packets than this loses its stamp. */
  private static final int MAX_OPEN = 1024;

  /**
   * A framer is faster on larger pieces. So past the start of a PES packet, where the headers that
   * end the last unit are, its bytes are gathered.
   */
  private static final int UNGATHERED = 2048;

  private static final int GATHERED = 8192;

  final Track track;

  private final PidState pid;
  private final Backlog backlog;
  private final @Nullable Codec codec;
  private @Nullable Framer framer;

  /** The offset and then the stamp of each PES packet in which a unit may yet be found. */
  private final LongQueue open = new LongQueue();

  private final long earlyBytes;
  private long offset;
  private long pesStart;
  private byte[] gathered = new byte[0];
  private int gatheredSize;
  private long stamp = Unit.NO_STAMP;
  private boolean awaitsData;
  private boolean padding;
  private boolean scrambled;
  private boolean repeatsFields;

  /** {@code early} is what came before the PMT: it is not judged, but may hold the only headers. */
  PesReader(PidState pid, Track track, Backlog backlog, byte[] early) {
    this.pid = pid;
    this.track = track;
    this.backlog = backlog;
    codec = track.signalling.kind().codec();
    earlyBytes = early.length;
    push(early, 0, early.length);
  }

  /** Takes a packet that carries PES, and returns its part of a {@link Backlog} entry. */
  long read(ReceivedPacket packet, int header) {
    if (packet.hasPesHeader()) {
      padding = packet.pesHeader(RecordPes.STREAM_ID) == Pes.PADDING;
      scrambled = (packet.pesHeader(RecordPes.FLAGS) & SCRAMBLED) != 0;
      stamp = Unit.NO_STAMP;
      awaitsData = true;
    }
    if (packet.hasDts() || packet.hasPts()) {
      stamp = packet.hasDts() ? packet.dts() : packet.pts();
    }
    if (scrambled || padding) {
      pid.scrambledPes |= scrambled;
      return scrambled ? Backlog.STAMPS_BREAK : 0;
    }
    int length = packet.dataLength();
    long entry = Backlog.sizes(header, length);
    if (awaitsData && length > 0) {
      awaitsData = false;
      entry |= Backlog.PES_START;
      pushGathered();
      remember();
      pesStart = offset;
    }
    if (offset - pesStart < UNGATHERED) {
      push(packet.bytes(), packet.dataOffset(), length);
    } else {
      gather(packet.bytes(), packet.dataOffset(), length);
    }
    return entry;
  }

  /** That of the latest PES packet. */
  long stamp() {
    return stamp;
  }

  void end() {
    pushGathered();
    if (framer != null) {
      framer.end();
    }
  }

  @Override
  public void frame(Frame frame) {
    boolean video = frame.format() instanceof Format.Video;
    // A zero that ends one PES packet may be taken for part of the start code in the next.
    long unitStamp = takeStampsBefore(frame.offset() + (video ? 2 : 1));
    long duration = frame.durationAt((int) Clock.SYSTEM.hertz()) * Time.TICK;
    // With repeated fields, a picture is decoded when another picture's display ends.
    repeatsFields |= video && frame.duration() > 2;
    long uncertainty = Time.STAMP_TICK + (repeatsFields ? duration : 0);
    long start = frame.offset() - earlyBytes;
    pid.format = frame.format();
    if (start < 0) {
      return;
    }
    track.decoder.coming.add(
        new Unit(start, start + frame.length(), unitStamp, duration, uncertainty, frame.format()));
    backlog.weighUnit();
  }

  /** A stamp may have been meant for a frame among the skipped bytes. */
  @Override
  public void skipped(long start, long length, Skip reason) {
    takeStampsBefore(start + length);
  }

  private void gather(byte[] bytes, int from, int length) {
    if (gatheredSize + length > gathered.length) {
      pushGathered();
      gathered = gathered.length == 0 ? new byte[GATHERED] : gathered;
    }
    System.arraycopy(bytes, from, gathered, gatheredSize, length);
    gatheredSize += length;
  }

  private void pushGathered() {
    push(gathered, 0, gatheredSize);
    gatheredSize = 0;
  }

  private void push(byte[] bytes, int from, int length) {
    offset += length;
    if (codec != null && length > 0) {
      if (framer == null) {
        framer = Framer.of(codec, this);
      }
      framer.push(bytes, from, length);
    }
  }

  private void remember() {
    if (open.size() == 2 * MAX_OPEN) {
      takeStampsBefore(open.peek() + 1);
    }
    open.add(offset);
    open.add(stamp);
  }

  /** A stamp is for the first unit that starts in its PES packet (ISO/IEC 13818-1, 2.4.3.7). */
  private long takeStampsBefore(long end) {
    long last = Unit.NO_STAMP;
    while (!open.isEmpty() && open.peek() < end) {
      open.remove();
      last = open.remove();
    }
    return last;
  }
}
