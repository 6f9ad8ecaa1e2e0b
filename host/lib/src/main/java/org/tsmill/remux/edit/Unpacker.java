package org.tsmill.remux.edit;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Words;
import org.tsmill.es.StreamKind;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.Frame;
import org.tsmill.read.pes.Defect;
import org.tsmill.read.pes.FrameListener;
import org.tsmill.read.pes.ReceivedPes;
import org.tsmill.read.pes.UnitReader;
import org.tsmill.remux.input.DemuxedInput;
import org.tsmill.remux.plan.PidRouter;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.si.Section;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/**
 * Takes one program apart for the scheduler: its audio and video into units, the rest as packets.
 */
final class Unpacker implements PacketListener {
  /** A stream that gives nothing for so long has paused, and the others go on without it. */
  private static final long PAUSE = Clock.STAMP.millis(3000);

  /** How far behind its time a unit may still come in. */
  private static final long MARGIN = Clock.STAMP.millis(500);

  /** The rates at which their TBs drain (ETSI EN 300 743 and EN 300 472). */
  private static final BufferLimits SUBTITLES = BufferLimits.forwarded(192_000);

  private static final BufferLimits TELETEXT = BufferLimits.forwarded(6_750_000);
  private static final BufferLimits OTHER = BufferLimits.forwarded(1_000_000_000);

  /** An audio or video stream. */
  private final class Framed implements FrameListener {
    final String name;
    final UnitReader reader;
    final FrameListener listener;
    final boolean video;
    long heardAt;
    boolean scrambled;
    boolean fits = true;

    Framed(String name, StreamKind kind, FrameListener listener) {
      this.name = name;
      this.listener = listener;
      video = kind.codec().isVideo();
      reader = UnitReader.of(name, this, Defect.Listener.DEAF);
      reader.declare(kind);
    }

    @Override
    public void kind(StreamKind kind) {
      fits = video ? kind.isFramedVideo() : kind.isFramedAudio();
      if (!fits) {
        warnings.accept(name + ": turns into " + kind.title() + ", which is left out");
      }
    }

    @Override
    public void frame(Frame frame, byte[] data, @Nullable ReceivedPes stamps) throws IOException {
      if (fits) {
        listener.frame(frame, data, stamps);
      }
    }

    @Override
    public void junk(byte[] data) throws IOException {
      if (fits) {
        listener.junk(data);
      }
    }

    @Override
    public void flush() throws IOException {
      listener.flush();
    }
  }

  private record Forwarded(UnitQueue units, BufferLimits limits) {}

  final DemuxedInput intake;
  final Consumer<String> warnings;

  private final PidRouter catalogue;
  private final Map<Integer, Framed> framed = new TreeMap<>();
  private final Map<Integer, Forwarded> forwarded = new TreeMap<>();
  private final Forwarded others;
  private final JumpResolver jumps;
  private final Set<Integer> unmoved = new HashSet<>();
  private final TableListener tables;
  private boolean onlyVideo;
  private int videoPid;

  /** Hears that the catalogue has changed, at a time on the program's line. */
  interface TableListener {
    void changed(long time) throws IOException;
  }

  Unpacker(
      DemuxedInput intake, PidRouter catalogue, TableListener tables, Consumer<String> warnings) {
    this.intake = intake;
    this.catalogue = catalogue;
    this.tables = tables;
    this.warnings = warnings;
    jumps = new JumpResolver(this::sort);
    others = new Forwarded(forwardedQueue("its other streams"), OTHER);
  }

  JumpResolver jumps() {
    return jumps;
  }

  /** A queue for the units of a stream that {@link #frame} will be called for. */
  UnitQueue queueFor(int pid, long shift) {
    LongPredicate quiet =
        dts ->
            jumps.clock() > dts - shift + MARGIN
                && isPaused(Objects.requireNonNull(framed.get(pid)));
    return new UnitQueue(nameOf(pid), intake, quiet, warnings);
  }

  void frame(int pid, StreamKind kind, FrameListener listener) {
    framed.put(pid, new Framed(nameOf(pid), kind, listener));
    jumps.follow(pid);
  }

  /** Keeps a stream's packets within its TB, if the standards give it one. */
  void pace(int pid, StreamKind kind) {
    if (kind.codec() == Codec.DVB_SUBTITLES || kind.codec() == Codec.TELETEXT) {
      BufferLimits limits = kind.codec() == Codec.TELETEXT ? TELETEXT : SUBTITLES;
      forwarded.put(pid, new Forwarded(forwardedQueue("PID " + Pid.text(pid)), limits));
    }
  }

  List<UnitSource> forwardedSources() {
    return Stream.concat(forwarded.values().stream(), Stream.of(others))
        .<UnitSource>map(Forwarded::units)
        .toList();
  }

  /** From now on, all else is thrown away. */
  void keepOnly(int pid) {
    onlyVideo = true;
    videoPid = pid;
  }

  private UnitQueue forwardedQueue(String what) {
    LongPredicate quiet = dts -> PesUnit.forwardedDeadline(jumps.clock()) > dts;
    return new UnitQueue(intake.source.name() + ", " + what, intake, quiet, warnings);
  }

  String nameOf(int pid) {
    return intake.source.name() + ", PID " + Pid.text(pid);
  }

  private boolean isPaused(Framed stream) {
    return jumps.clock() - stream.heardAt > PAUSE;
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    int pid = packet.pid();
    if (catalogue.hasTables(pid) || framed.containsKey(pid)) {
      intake.requireTracked(packet);
    }
    if (packet.hasPcr() || routeOf(pid) != PidRouter.DROPPED) {
      jumps.add(packet);
    }
  }

  @Override
  public boolean takesRun(ReceivedPacket first, int count) throws IOException {
    Framed stream = framed.get(first.pid());
    if (routeOf(first.pid()) == PidRouter.DROPPED) {
      return true;
    } else if (stream == null || !first.carriesPes() || jumps.isHolding() || onlyVideo) {
      return false;
    }
    stream.heardAt = jumps.clock();
    return stream.reader.takesRun(first, count);
  }

  /** The EIT passes whole even beside a single program: its numbers stay as they are. */
  int routeOf(int pid) throws BadInputException {
    return pid == Pid.EIT && catalogue.picksEvents() ? pid : catalogue.route(pid);
  }

  private void sort(ReceivedPacket packet, long dts) throws IOException {
    int pid = packet.pid();
    boolean clock = catalogue.clockOf(pid) == pid;
    if (packet.hasPcr() && clock) {
      jumps.pcr(packet.pcr());
    }
    if (packet.hasPcr() || dts != AccessUnit.NO_TIME) {
      for (Framed each : framed.values()) {
        if (isPaused(each) && each.reader.isOpen()) {
          each.reader.flush();
        }
      }
    }
    Framed stream = framed.get(pid);
    if ((onlyVideo && pid != videoPid) || routeOf(pid) == PidRouter.DROPPED) {
      return;
    }
    if (stream == null) {
      if (!clock || packet.has(RecordPacket.LENGTH)) { // The scheduler makes PCRs of its own.
        forward(packet);
      }
      return;
    }
    stream.heardAt = packet.carriesPes() ? jumps.clock() : stream.heardAt;
    stream.reader.packet(packet, dts);
    boolean hidden = packet.has(RecordPacket.SCRAMBLING) && packet.has(RecordPacket.UNIT_START);
    if ((hidden || packet.opensScrambledPes()) && !stream.scrambled) {
      stream.scrambled = true;
      warnings.accept(nameOf(pid) + ": is scrambled in places, which are left out");
    }
  }

  private void forward(ReceivedPacket packet) throws BadInputException {
    byte[] copy = new byte[CommandWriter.WHOLE_PACKET];
    Words.put(copy, 0, packet.recordUnder(routeOf(packet.pid())));
    System.arraycopy(packet.bytes(), packet.bodyOffset(), copy, Words.BYTES, Packet.BODY_SIZE);
    if (jumps.splices() > 0 && !moveTimes(packet, copy) && unmoved.add(packet.pid())) {
      warnings.accept(
          nameOf(packet.pid())
              + ": some of its times cannot be moved to follow the jump in the clock");
    }
    Forwarded stream = forwarded.getOrDefault(packet.pid(), others);
    stream.units().add(PesUnit.forwarded(copy, jumps.clock(), stream.limits()), null);
  }

  /** Returns false if the packet may hold a time that was not moved. */
  private boolean moveTimes(ReceivedPacket packet, byte[] copy) {
    int start = copy.length - packet.get(RecordPacket.LENGTH) - packet.get(RecordPacket.HEADER);
    if (packet.hasPts()) {
      return StampMover.movePes(packet, copy, start, jumps.correctionOf(packet.pts()));
    }
    if (packet.carriesSections() && packet.has(RecordPacket.UNIT_START)) {
      return !catalogue.is(packet.pid(), Codec.SCTE_35)
          || StampMover.moveCues(copy, start, jumps.correction());
    }
    return !packet.has(RecordPacket.SCRAMBLING);
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    if (crcOk && catalogue.accept(packet.pid(), section)) {
      tables.changed(jumps.clock());
    }
  }

  @Override
  public void end(long length) throws IOException {
    jumps.end();
    for (Framed stream : framed.values()) {
      stream.reader.flush();
    }
  }
}
