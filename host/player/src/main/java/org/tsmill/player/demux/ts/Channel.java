package org.tsmill.player.demux.ts;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.demux.CodedUnit;
import org.tsmill.player.demux.SeekIndex;
import org.tsmill.player.demux.SenderClock;
import org.tsmill.player.demux.Track;
import org.tsmill.read.pes.Defect;
import org.tsmill.read.pes.UnitReader;
import org.tsmill.timing.StampTimeline;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pid;

/** The chosen streams of one program: it puts their stamps on the time line and makes units. */
final class Channel {
  /** With no PCR for so long, the stamps stand in for it. */
  private static final long PCR_PATIENCE = 1500 * Nanos.MILLI;

  private record Stream(
      boolean video, UnitReader reader, UnitMaker maker, StampTimeline.Strand stamps) {}

  private final String name;
  private final Consumer<CodedUnit> units;
  private final @Nullable SenderClock sender;
  private final StampTimeline timeline = new StampTimeline(StampTimeline.Limits.PLAYING);
  private final StampTimeline.Strand pcrs = timeline.new Strand();
  private final Map<Integer, Stream> streams = new LinkedHashMap<>();
  private int pcrPid = Pid.NULL;
  private long pcrArrival = Nanos.NONE;
  private long front = Nanos.NONE;

  /** The sender's clock is given for a live input. */
  Channel(String name, Consumer<CodedUnit> units, @Nullable SenderClock sender) {
    this.name = name;
    this.units = units;
    this.sender = sender;
  }

  StampTimeline timeline() {
    return timeline;
  }

  /** Streams that stay chosen go on undisturbed. */
  void select(PlayableStreams.Selection selection) throws IOException {
    List<Track> playing = selection.menu().playing();
    boolean hadStreams = !streams.isEmpty();
    for (int pid : List.copyOf(streams.keySet())) {
      Stream stream = Objects.requireNonNull(streams.get(pid));
      if (playing.stream().noneMatch(track -> track.id() == pid && track.video() == stream.video)) {
        streams.remove(pid);
        stream.reader.end();
      }
    }
    if (hadStreams && streams.isEmpty()) {
      timeline.cut();
    }
    for (Track track : playing) {
      Stream stream = streams.computeIfAbsent(track.id(), pid -> open(track));
      stream.maker.rename(track);
      stream.reader.declare(Objects.requireNonNull(selection.offer().kinds().get(track)));
    }
    pcrPid = selection.offer().pcrPid();
  }

  /** Returns the mark that a packet with a stamp makes. */
  SeekIndex.@Nullable Mark add(ReceivedPacket packet, long position, long arrival)
      throws IOException {
    if (packet.pid() == pcrPid && packet.hasPcr() && !packet.has(RecordPacket.DUPLICATE)) {
      addPcr(packet, arrival);
    }
    Stream stream = streams.get(packet.pid());
    if (stream == null) {
      return null;
    } else if (!packet.hasPts()) {
      stream.reader.packet(packet, AccessUnit.NO_TIME);
      return null;
    }
    long time = stream.stamps.place(packet.dtsOrPts());
    stream.reader.packet(packet, time);
    if (sender != null) {
      noteArrival(sender, Nanos.ofTicks(time), arrival);
    }
    return new SeekIndex.Mark(position, time, stream.stamps.offset());
  }

  boolean has(int pid) {
    return streams.containsKey(pid);
  }

  void poll() throws IOException {
    for (Stream stream : streams.values()) {
      stream.reader.poll();
    }
  }

  /** What comes next continues nothing. */
  void cut() throws IOException {
    for (Stream stream : streams.values()) {
      stream.reader.end();
    }
    timeline.cut();
  }

  private Stream open(Track track) {
    UnitMaker maker = new UnitMaker(track, units);
    UnitReader reader =
        UnitReader.of(name + ", PID " + Pid.text(track.id()), maker, Defect.Listener.DEAF);
    return new Stream(track.video(), reader, maker, timeline.new Strand());
  }

  private void addPcr(ReceivedPacket packet, long arrival) {
    if (packet.has(RecordPacket.DISCONTINUITY)) {
      timeline.announceJump();
    }
    if (sender != null) {
      sender.observe(Nanos.ofTicks(pcrs.place(packet.pcr() / Clock.RATIO)), arrival);
      pcrArrival = arrival;
    }
  }

  private void noteArrival(SenderClock clock, long time, long arrival) {
    pcrArrival = pcrArrival == Nanos.NONE && pcrPid != Pid.NULL ? arrival : pcrArrival;
    if (time > front && (pcrArrival == Nanos.NONE || arrival - pcrArrival > PCR_PATIENCE)) {
      clock.observe(time, arrival);
    }
    front = Math.max(front, time);
    clock.noteUnit(time, arrival);
  }
}
