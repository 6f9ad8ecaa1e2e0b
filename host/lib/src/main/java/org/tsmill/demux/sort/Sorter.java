package org.tsmill.demux.sort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.demux.spool.Collector;
import org.tsmill.device.Device;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.es.StreamKind;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;
import org.tsmill.ts.Pid;

/** Hands each packet and section to its PID's track, and follows the tables. */
public final class Sorter implements PacketListener {
  static final int MAX_PROGRAMS = 4096;

  /** The most streams that all PMTs list together, and the most changes of codec. */
  static final int MAX_ENTRIES = 65_536;

  private static final int PACKETS_BETWEEN_CHECKS = 65_536;

  private final String name;
  private final Device device;
  private final Selection selection;
  private final Programs programs;
  private final Supplier<Collector> collectors;
  private final SyncLog syncLog = new SyncLog();
  private final List<PidContent> tracks = new ArrayList<>();
  private final @Nullable PidContent[] trackOfPid = new PidContent[Pid.COUNT];

  /** The PIDs whose content is of no use as the tables now stand. */
  private final boolean[] ignored = new boolean[Pid.COUNT];

  private boolean programKnown;
  private int untilCheck = PACKETS_BETWEEN_CHECKS;

  public Sorter(
      String name,
      Device device,
      Selection selection,
      Programs programs,
      Supplier<Collector> collectors) {
    this.name = name;
    this.device = device;
    this.selection = selection;
    this.programs = programs;
    this.collectors = collectors;
  }

  /** The PIDs that have had a packet or been listed, in order. */
  public List<PidContent> tracks() {
    return tracks.stream().sorted(Comparator.comparingInt(PidContent::pid)).toList();
  }

  public DamageTally syncDamage() {
    return syncLog.tally();
  }

  @Override
  public boolean takesRun(ReceivedPacket first, int count) throws IOException {
    PidContent track = trackOfPid[first.pid()];
    return track != null && track.takesRun(first, count, ignored[first.pid()]);
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    int pid = packet.pid();
    if (packet.hasPcr()) {
      boolean flagged = packet.has(RecordPacket.DISCONTINUITY);
      programs.pcr(pid, packet.pcr(), flagged && !packet.has(RecordPacket.DUPLICATE));
    }
    PidContent track = track(pid);
    track.notePacket();
    if (!ignored[pid]) {
      Receiver.requireTracked(packet, device);
      track.packet(packet);
    }
    if (--untilCheck == 0) {
      untilCheck = PACKETS_BETWEEN_CHECKS;
      limitChanges();
    }
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    if (!ignored[packet.pid()]) {
      track(packet.pid()).section(packet, section, crcOk);
    }
    if (crcOk) {
      Optional<Pmt> pmt = programs.accept(packet.pid(), section);
      limit(programs.numbers().size(), MAX_PROGRAMS, "programs");
      limit(programs.entries(), MAX_ENTRIES, "streams in its PMTs");
      pmt.ifPresent(this::follow);
    }
  }

  @Override
  public void sync(long position, int size) {
    syncLog.sync(position, size);
  }

  @Override
  public void loss(long position) {
    syncLog.loss(position);
  }

  @Override
  public void end(long length) throws IOException {
    syncLog.end(length);
    for (PidContent track : tracks) {
      track.end();
    }
    limitChanges();
  }

  private void follow(Pmt pmt) {
    for (Pmt.Stream stream : pmt.streams()) {
      if (stream.pid() != Pid.NULL) {
        PidContent track = track(stream.pid());
        track.declare(StreamKind.of(pmt, stream));
        review(track);
      }
    }
    if (!programKnown && selection.program().orElse(-1) == pmt.program()) {
      programKnown = !pmt.streams().isEmpty();
      tracks.forEach(this::review);
    }
  }

  private PidContent track(int pid) {
    PidContent track = trackOfPid[pid];
    if (track == null) {
      track = new PidContent(pid, selection.pids().contains(pid), collectors);
      trackOfPid[pid] = track;
      tracks.add(track);
      review(track);
    }
    return track;
  }

  private void review(PidContent track) {
    int pid = track.pid();
    ignored[pid] = pid == Pid.NULL || !selection.mayInclude(pid, programs);
    if (ignored[pid]) {
      track.pause();
    }
  }

  private void limitChanges() throws BadInputException {
    int changes = tracks.stream().mapToInt(PidContent::changes).sum();
    limit(changes, MAX_ENTRIES, "changes of codec");
  }

  private void limit(int count, int most, String what) throws BadInputException {
    if (count > most) {
      throw new BadInputException(
          name + ": has more than the limit of " + most + " " + what + "; cut it into parts");
    }
  }
}
