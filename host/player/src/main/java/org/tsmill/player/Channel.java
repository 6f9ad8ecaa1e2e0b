package org.tsmill.player;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.carriage.Reframer;
import org.tsmill.carriage.StreamKind;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pid;

/** The chosen streams of one program: it puts their stamps on the time line and makes units. */
final class Channel {
  /** With no PCR for so long, the stamps stand in for it. */
  private static final long PCR_PATIENCE = 1500 * Time.MILLI;

  private record Stream(Unpacker unpacker, Timeline.Strand stamps) {}

  private final String name;
  private final Consumer<Unit> units;
  private final @Nullable SenderClock sender;
  private final Timeline timeline = new Timeline();
  private final Timeline.Strand pcrs = timeline.new Strand();
  private final Map<Track, Stream> streams = new LinkedHashMap<>();
  private int pcrPid = Pid.NULL;
  private long pcrArrival = Time.NONE;
  private long front = Time.NONE;

  /** The sender's clock is given for a live input. */
  Channel(String name, Consumer<Unit> units, @Nullable SenderClock sender) {
    this.name = name;
    this.units = units;
    this.sender = sender;
  }

  Timeline timeline() {
    return timeline;
  }

  /** Streams that stay chosen go on undisturbed. */
  void select(Lineup.Selection selection) throws IOException {
    List<Track> playing = selection.menu().playing();
    if (!streams.isEmpty() && Collections.disjoint(streams.keySet(), playing)) {
      timeline.cut();
    }
    for (Track track : List.copyOf(streams.keySet())) {
      if (!playing.contains(track)) {
        Objects.requireNonNull(streams.remove(track)).unpacker.flush();
      }
    }
    for (Track track : playing) {
      StreamKind kind = Objects.requireNonNull(selection.offer().kinds().get(track));
      streams.computeIfAbsent(
          track, key -> new Stream(Unpacker.of(name, track, kind, units), timeline.new Strand()));
    }
    pcrPid = selection.offer().pcrPid();
  }

  /** Returns the mark that a packet with a stamp makes. */
  Index.@Nullable Mark add(ReceivedPacket packet, long position, long arrival) throws IOException {
    if (packet.pid() == pcrPid && packet.hasPcr() && !packet.has(RecordPacket.DUPLICATE)) {
      addPcr(packet, arrival);
    }
    Stream stream = streamOf(packet.pid());
    if (stream == null || !packet.carriesPes()) {
      return null;
    }
    if (!packet.hasPts()) {
      stream.unpacker.add(packet, Reframer.NO_TIME);
      return null;
    }
    long time = stream.stamps.place(packet.dtsOrPts());
    stream.unpacker.add(packet, time);
    if (sender != null) {
      noteArrival(sender, Time.ofTicks(time), arrival);
    }
    return new Index.Mark(position, time, stream.stamps.offset());
  }

  boolean has(int pid) {
    return streamOf(pid) != null;
  }

  void poll() throws IOException {
    for (Stream stream : streams.values()) {
      stream.unpacker.poll();
    }
  }

  /** What comes next continues nothing. */
  void cut() throws IOException {
    for (Stream stream : streams.values()) {
      stream.unpacker.flush();
    }
    timeline.cut();
  }

  private @Nullable Stream streamOf(int pid) {
    for (Map.Entry<Track, Stream> entry : streams.entrySet()) {
      if (entry.getKey().id() == pid) {
        return entry.getValue();
      }
    }
    return null;
  }

  private void addPcr(ReceivedPacket packet, long arrival) {
    if (packet.has(RecordPacket.DISCONTINUITY)) {
      timeline.announceJump();
    }
    if (sender != null) {
      sender.observe(Time.ofTicks(pcrs.place(packet.pcr() / Clock.RATIO)), arrival);
      pcrArrival = arrival;
    }
  }

  private void noteArrival(SenderClock clock, long time, long arrival) {
    pcrArrival = pcrArrival == Time.NONE && pcrPid != Pid.NULL ? arrival : pcrArrival;
    if (time > front && (pcrArrival == Time.NONE || arrival - pcrArrival > PCR_PATIENCE)) {
      clock.observe(time, arrival);
    }
    front = Math.max(front, time);
    clock.noteUnit(time, arrival);
  }
}
