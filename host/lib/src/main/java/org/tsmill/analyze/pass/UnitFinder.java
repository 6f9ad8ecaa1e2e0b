package org.tsmill.analyze.pass;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.buffers.CheckedStream;
import org.tsmill.analyze.buffers.ModelledUnit;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.CodecTable;
import org.tsmill.es.StreamKind;
import org.tsmill.es.frame.Frame;
import org.tsmill.read.pes.FrameListener;
import org.tsmill.read.pes.ReceivedPes;
import org.tsmill.read.pes.UnitReader;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pes;

/** Reads one PID's PES packets into entries of the backlog, and its frames into a track's units. */
public final class UnitFinder implements FrameListener {
  private final PidState pid;
  private final Backlog backlog;
  private final UnitReader reader = UnitReader.ofSizes(this);
  private @Nullable CheckedStream track;

  /** What came before this offset is not judged, but may hold the only headers. */
  private long base;

  private @Nullable Codec unexpected;
  private boolean padding;
  private boolean scrambled;
  private boolean repeatsFields;

  UnitFinder(PidState pid, Backlog backlog) {
    this.pid = pid;
    this.backlog = backlog;
  }

  /** Null unless it is followed. */
  @Nullable CheckedStream track() {
    return track;
  }

  void declare(StreamKind kind) {
    reader.declare(kind);
  }

  /** Gives the units from here on to another track. */
  void follow(CheckedStream next) {
    track = next;
    base = reader.position();
    unexpected = null;
    repeatsFields = false;
  }

  /** The codec of frames that are not what the PID is taken for, if any have come. */
  @Nullable Codec unexpected() {
    return unexpected;
  }

  public boolean isMislabelled() {
    return reader.isMislabelled();
  }

  /** Returns the packet's part of a {@link Backlog} entry. */
  @SuppressWarnings("ReferenceEquality") // Each PES packet has an object of its own.
  long read(ReceivedPacket packet, int header) throws IOException {
    if (packet.hasPesHeader()) {
      padding = packet.pesHeader(RecordPes.STREAM_ID) == Pes.PADDING;
      scrambled = packet.opensScrambledPes();
    }
    long before = reader.position();
    ReceivedPes open = reader.latestPes();
    reader.packet(packet, AccessUnit.NO_TIME);
    int length = (int) (reader.position() - before);
    if (track == null || (length == 0 && (padding || !packet.carriesPes()) && !scrambled)) {
      return 0;
    } else if (scrambled) {
      pid.scrambledPes = true;
      return packet.carriesPes() ? Backlog.STAMPS_BREAK : 0;
    }
    return Backlog.sizes(header, length) | (reader.latestPes() == open ? 0 : Backlog.PES_START);
  }

  /** That of the latest PES packet. */
  long stamp() {
    return stampOf(reader.latestPes());
  }

  /** Passes on the units that it holds. */
  void passAll() throws IOException {
    reader.flush();
  }

  @Override
  public void frame(Frame frame, byte[] data, @Nullable ReceivedPes stamps) {
    Codec codec = frame.format().codec();
    pid.format = frame.format();
    long start = frame.offset() - base;
    if (start < 0 || pid.stream == null) {
      return;
    } else if (!CodecTable.areAkin(codec, pid.stream.kind().codec())) {
      unexpected = codec;
    } else if (track != null) {
      long duration = frame.durationAt((int) Clock.SYSTEM.hertz()) * FineTime.TICK;
      // With repeated fields, a picture is decoded when another picture's display ends.
      repeatsFields |= codec.isVideo() && frame.duration() > 2;
      long uncertainty = FineTime.STAMP_TICK + (repeatsFields ? duration : 0);
      track.decoder.coming.add(
          new ModelledUnit(
              start,
              start + frame.length(),
              stampOf(stamps),
              duration,
              uncertainty,
              frame.format()));
      backlog.weighUnit();
    }
  }

  private static long stampOf(@Nullable ReceivedPes pes) {
    return pes == null || pes.dtsOrPts() == AccessUnit.NO_TIME
        ? ModelledUnit.NO_STAMP
        : pes.dtsOrPts();
  }
}
