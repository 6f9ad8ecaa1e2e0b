package org.tsmill.read;

import static org.tsmill.codec.AccessUnit.NO_TIME;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.StreamKind;
import org.tsmill.es.frame.Frame;
import org.tsmill.read.StreamEvent.Kind;
import org.tsmill.read.pes.CodecRuns;
import org.tsmill.read.pes.Defect;
import org.tsmill.read.pes.FrameClock;
import org.tsmill.read.pes.FrameListener;
import org.tsmill.read.pes.PictureTimer;
import org.tsmill.read.pes.ReceivedPes;
import org.tsmill.read.pes.UnitReader;
import org.tsmill.timing.StampUnwrapper;
import org.tsmill.ts.Pid;

/** Turns one PID's packets into access units and events. */
final class PidReader implements FrameListener, Defect.Listener {
  private final int pid;
  private final Listeners listeners;
  private final UnitReader reader;
  private final FrameClock audio = new FrameClock();
  private @Nullable PictureTimer video;

  /** The own stamps of each picture that the timer holds. */
  private final ArrayDeque<Optional<ReceivedPes>> pictureStamps = new ArrayDeque<>();

  private StampUnwrapper stamps;
  private @Nullable StreamKind listed;
  private Codec codec = Codec.UNKNOWN;
  private boolean scrambled;
  private long heardAt;
  private long index;

  PidReader(String name, int pid, StampUnwrapper stamps, Listeners listeners) {
    this.pid = pid;
    this.stamps = stamps;
    this.listeners = listeners;
    reader = UnitReader.of(name + ", PID " + Pid.text(pid), this, this);
  }

  void declare(StreamKind kind, StampUnwrapper programStamps) {
    listed = kind;
    stamps = programStamps;
    reader.declare(kind);
    if (isMedia(kind.codec())) {
      stamps.expectMedia();
    }
  }

  boolean expectsPes() {
    return reader.expectsPes();
  }

  boolean takesRun(ReceivedPacket first, int count, long now) throws IOException {
    heardAt = now;
    index = first.index();
    return reader.takesRun(first, count);
  }

  void packet(ReceivedPacket packet, long now) throws IOException {
    heardAt = packet.carriesPes() ? now : heardAt;
    index = packet.index();
    boolean leads = isMedia(listed != null ? listed.codec() : codec);
    reader.packet(packet, packet.hasPts() ? stamps.unwrap(packet.dtsOrPts(), leads) : NO_TIME);
  }

  void poll() throws IOException {
    reader.poll();
  }

  void flushIfHeardBefore(long time) throws IOException {
    if (heardAt < time && reader.isOpen()) {
      reader.flush();
    }
  }

  void end() throws IOException {
    reader.end();
  }

  @Override
  public void kind(StreamKind kind) throws IOException {
    codec = kind.codec();
    if (listed != null && reader.isMislabelled()) {
      listeners.event(Kind.WRONG_PMT, pid, index, CodecRuns.describeMismatch(listed, codec));
    }
  }

  @Override
  public void frame(Frame frame, byte[] data, @Nullable ReceivedPes pes) throws IOException {
    ReceivedPes own = pes != null && pes.isTimed() ? pes : null;
    if (pes != null && own == null) {
      listeners.event(
          Kind.DAMAGE, pid, index, "has a PTS and a DTS that do not agree, and are left out");
    }
    if (frame.format().codec().isVideo()) {
      video =
          video != null
              ? video
              : new PictureTimer(false, (picture, pts) -> pass(picture, pictureStamps.remove()));
      pictureStamps.add(Optional.ofNullable(own));
      video.frame(frame, data, own);
    } else {
      long time = audio.timeOf(frame, own == null ? NO_TIME : own.shownAt());
      pass(
          new AccessUnit(frame.format(), ByteBuffer.wrap(data), time, time, frame.randomAccess()),
          Optional.empty());
    }
  }

  @Override
  public void unframed(ReceivedPes pes, byte[] data) throws IOException {
    pass(
        new AccessUnit(
            new Format.Opaque(codec), ByteBuffer.wrap(data), NO_TIME, NO_TIME, pes.randomAccess()),
        Optional.of(pes).filter(ReceivedPes::isTimed));
  }

  @Override
  public void flush() throws IOException {
    if (video != null) {
      video.flush();
    }
  }

  @Override
  public void add(Defect defect, long count, long packet) throws IOException {
    Kind kind =
        switch (defect) {
          case GAP -> Kind.PACKET_LOSS;
          case SCRAMBLED_PACKET, SCRAMBLED_PES -> Kind.SCRAMBLING;
          default -> Kind.DAMAGE;
        };
    // A packet may be sent twice (ISO/IEC 13818-1, 2.4.3.3).
    if (defect != Defect.REPEATED_PACKET && !(scrambled && kind == Kind.SCRAMBLING)) {
      scrambled |= kind == Kind.SCRAMBLING;
      listeners.event(kind, pid, packet, defect.describe(count));
    }
  }

  private void pass(AccessUnit unit, Optional<ReceivedPes> own) throws IOException {
    AccessUnit timed = own.map(pes -> unit.at(pes.time(), pes.shownAt())).orElse(unit);
    listeners.tell(listeners.units, timed.onPid(pid));
  }

  private static boolean isMedia(Codec codec) {
    return codec.isVideo() || codec.isAudio();
  }
}
