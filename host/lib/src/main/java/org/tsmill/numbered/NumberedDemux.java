package org.tsmill.numbered;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.demux.DemuxReport;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;
import org.tsmill.io.support.Draft;
import org.tsmill.io.support.OutputFile;
import org.tsmill.io.support.Resources;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;

/** One run of the frame-numbered demux. */
final class NumberedDemux {
  private final Source input;
  private final Path folder;
  private final @Nullable EntryPoint entry;
  private final Resources resources;
  private final Map<Integer, FrameAssembler> assemblers = new HashMap<>();
  private final SortedMap<Integer, ReceivedTrack> tracks = new TreeMap<>();
  private boolean recognised;
  private long packets;
  private long brokenUnits;
  private long firstBroken;

  NumberedDemux(Source input, Path folder, @Nullable EntryPoint entry, Resources resources) {
    this.input = input;
    this.folder = folder;
    this.entry = entry;
    this.resources = resources;
  }

  DemuxReport run() throws IOException {
    long length;
    try (InputStream stream = input.open()) {
      PacketFinder finder = new PacketFinder(stream);
      byte[] packet = new byte[Packet.SIZE];
      while (finder.next(packet, recognised ? Long.MAX_VALUE : Receiver.SEARCH_LIMIT)) {
        take(packet);
      }
      length = finder.position();
    }
    assemblers.values().forEach(FrameAssembler::end);
    if (tracks.isEmpty()) {
      String cause = length == 0 ? "is empty" : "holds no whole frame in the frame-numbered syntax";
      throw new BadInputException(input.name() + ": " + cause);
    }
    List<DemuxReport.Stream> streams = finish();
    return new DemuxReport(streams, Map.of(), warnings(length), new Engine.Counters(packets, 0, 0));
  }

  private void take(byte[] packet) throws IOException {
    int header = BigEndian.u16(packet, 1);
    int pid = header & Syntax.PID_MASK;
    long index = packets++;
    if (pid > Syntax.VIDEO_PID) {
      noteBroken(index);
      return;
    }
    recognised |= BigEndian.get(packet, Syntax.HEADER_SIZE, 4) == Syntax.startOf(pid);
    if (entry != null && pid == Syntax.VIDEO_PID) {
      entry.expectVideo();
    }
    NumberedFrame unit =
        assemblers
            .computeIfAbsent(pid, key -> new FrameAssembler(pid, this::noteBroken))
            .add(packet, index);
    if (unit != null) {
      recognised = true;
      ReceivedTrack track = tracks.get(pid);
      if (track == null) {
        track = new ReceivedTrack(pid, resources.own(new Draft(folder)));
        tracks.put(pid, track);
      }
      track.add(unit);
      pass(track);
    }
  }

  private void pass(ReceivedTrack track) throws IOException {
    if (entry != null) {
      entry.pass(track);
    }
    while (entry == null && !track.ready.isEmpty()) {
      track.write(track.ready.remove().unit().data());
    }
  }

  private List<DemuxReport.Stream> finish() throws IOException {
    // The video has the highest PID, and must end before the audio can.
    List<ReceivedTrack> all = new ArrayList<>(tracks.values());
    for (int i = all.size() - 1; i >= 0; i--) {
      all.get(i).end();
      pass(all.get(i));
      if (entry != null) {
        entry.endVideo();
      }
      OutputFile.requireFree(all.get(i).fileIn(folder), List.of(input));
    }
    List<DemuxReport.Stream> streams = new ArrayList<>();
    for (ReceivedTrack track : all) {
      if (!track.isEmpty()) {
        streams.add(track.commit(folder, input));
      }
    }
    if (streams.isEmpty()) {
      throw new BadInputException(
          input.name()
              + ": has nothing to start with from that packet to its last, "
              + (packets - 1));
    }
    return streams;
  }

  private void noteBroken(long packet) {
    firstBroken = brokenUnits++ == 0 ? packet : firstBroken;
  }

  private List<String> warnings(long length) {
    List<String> warnings = new ArrayList<>();
    if (length > packets * Packet.SIZE) {
      warnings.add("bytes in no packet, skipped: " + (length - packets * Packet.SIZE));
    }
    if (brokenUnits > 0) {
      warnings.add(
          "frames that are cut or damaged, left out: "
              + brokenUnits
              + " (first at packet "
              + firstBroken
              + ")");
    }
    return warnings;
  }
}
