package org.tsmill.demux;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.tsmill.BadInputException;
import org.tsmill.demux.cut.Cut;
import org.tsmill.demux.cut.LipSync;
import org.tsmill.demux.cut.StampCheck;
import org.tsmill.demux.cut.StreamFile;
import org.tsmill.demux.cut.StreamGroups;
import org.tsmill.demux.sort.DamageTally;
import org.tsmill.demux.sort.Inventory;
import org.tsmill.demux.sort.PidContent;
import org.tsmill.demux.sort.PidFilter;
import org.tsmill.demux.sort.Programs;
import org.tsmill.demux.sort.Selection;
import org.tsmill.demux.sort.Sorter;
import org.tsmill.demux.spool.Collector;
import org.tsmill.demux.spool.Extract;
import org.tsmill.demux.spool.Spools;
import org.tsmill.demux.spool.UnitJournal;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.NoPacketsException;
import org.tsmill.device.wire.Receiver;
import org.tsmill.es.raw.Refusals;
import org.tsmill.io.Source;
import org.tsmill.io.support.OutputFile;
import org.tsmill.ts.Pid;

/**
 * Writes the streams of a transport stream to a folder, a file each; docs/demux.md has the rules.
 *
 * <p>The input is read once. Each PID's data goes to a draft in the folder, and all that depends on
 * what comes later (its name, its program, where it starts) is settled at the end.
 */
public final class Demultiplexer {
  /** Half a second at 33 Mbit/s, within which a PAT is due. */
  private static final int BYTES_TO_FIND_PAT = 2 << 20;

  private static final int BYTES_TO_NAME_FORMAT = 64 << 10;

  private final SortedSet<Integer> pids = new TreeSet<>();
  private OptionalInt program = OptionalInt.empty();
  private OptionalLong firstPacket = OptionalLong.empty();
  private boolean timestamps;

  /** Starts with every stream chosen. */
  public Demultiplexer() {}

  /** Adds a PID to those to extract. Only so are PSI and SI extracted. */
  public Demultiplexer pid(int pid) {
    pids.add(Objects.checkIndex(pid, Pid.COUNT));
    return this;
  }

  /** Extracts the streams of this program, and of the others only the PIDs that are named. */
  public Demultiplexer program(int number) {
    program = OptionalInt.of(Objects.checkIndex(number, 1 << 16));
    return this;
  }

  /**
   * Starts video at the next random access point from this packet on, and audio in step with it.
   */
  public Demultiplexer fromPacket(long packet) {
    firstPacket = OptionalLong.of(Objects.checkIndex(packet, Long.MAX_VALUE));
    return this;
  }

  /** Also writes a listing of each file's time stamps. */
  public Demultiplexer timestamps() {
    timestamps = true;
    return this;
  }

  /**
   * Reads {@code input} to its end. Damage is counted, not thrown.
   *
   * @throws BadInputException if it is no transport stream, or lacks what was asked for
   */
  public DemuxReport run(Device device, Source input, Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + ": is not a folder; name a folder to write into");
    }
    Selection selection = new Selection(new TreeSet<>(pids), program);
    try (Spools spools = new Spools(folder)) {
      UnitJournal timeline = new UnitJournal(spools.create());
      Programs programs = new Programs(timeline);
      Sorter sorter =
          new Sorter(
              input.name(),
              device,
              selection,
              programs,
              () -> new Collector(spools, timeline, firstPacket.orElse(0)));
      Reading reading = read(device, input, sorter);

      DamageTally damage = sorter.syncDamage();
      List<Extract> extracts = new ArrayList<>();
      for (PidContent track : sorter.tracks()) {
        if (selection.includes(track.pid(), programs)) {
          extracts.addAll(track.extracts());
          damage.addAll(track.tally());
        }
      }
      Inventory inventory = new Inventory(selection, programs, sorter.tracks(), extracts);
      inventory.requireSelection(input.name(), reading.filtered);
      List<String> warnings = inventory.warnings();

      StreamGroups lineup = new StreamGroups(programs, selection, extracts);
      timeline.replay(extracts, lineup::clockOf);
      List<StreamFile> outputs =
          StreamFile.plan(cuts(extracts, lineup, input, reading, warnings), folder);
      List<DemuxReport.Stream> streams = write(outputs, input, spools, warnings);
      return new DemuxReport(streams, damage.counts(), List.copyOf(warnings), reading.counters);
    }
  }

  private record Reading(Engine.Counters counters, boolean filtered) {}

  private Reading read(Device device, Source input, Sorter sorter) throws IOException {
    try (InputStream in = input.open()) {
      // A program's PIDs, and the PCRs that mark time bases, are not known in advance.
      boolean mayFilter =
          !pids.isEmpty() && program.isEmpty() && firstPacket.isEmpty() && !timestamps;
      byte[] head = in.readNBytes(mayFilter ? BYTES_TO_FIND_PAT : BYTES_TO_NAME_FORMAT);
      if (Refusals.isFrameNumbered(head, 0, head.length)) {
        throw new BadInputException(
            input.name() + ": is in the frame-numbered syntax; add --syntax frame-numbered");
      }
      Set<Integer> tablePids =
          mayFilter ? PidFilter.tablePids(device, head, input.name()) : Set.of();
      try (Receiver receiver = new Receiver(device, sorter)) {
        PidFilter.apply(receiver, pids, tablePids, device.capabilities().demuxSlots());
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head), in);
        return new Reading(receiver.read(whole, input.name()), !tablePids.isEmpty());
      } catch (NoPacketsException e) {
        String what = Refusals.describe(head);
        throw what == null
            ? e
            : new BadInputException(input.name() + ": is " + what + ", not a transport stream");
      }
    }
  }

  private Map<Extract, Cut> cuts(
      List<Extract> extracts,
      StreamGroups lineup,
      Source input,
      Reading reading,
      List<String> warnings)
      throws IOException {
    if (firstPacket.isEmpty()) {
      Map<Extract, Cut> cuts = new LinkedHashMap<>();
      extracts.forEach(extract -> cuts.put(extract, Cut.ALL));
      return cuts;
    }
    long packets = reading.counters.packets();
    if (firstPacket.getAsLong() >= packets) {
      throw new BadInputException(
          input.name()
              + ": has no packet "
              + firstPacket.getAsLong()
              + "; its last is "
              + (packets - 1));
    }
    return new LipSync(firstPacket.getAsLong(), lineup, warnings::add).cut(extracts, input.name());
  }

  /**
   * No file gets its name until all are written, so a failure leaves those of an earlier run as
   * they were.
   */
  private List<DemuxReport.Stream> write(
      List<StreamFile> outputs, Source input, Spools spools, List<String> warnings)
      throws IOException {
    for (StreamFile output : outputs) {
      OutputFile.requireFree(output.file(), List.of(input));
      if (timestamps) {
        OutputFile.requireFree(output.listingFile(), List.of(input));
      }
    }
    List<DemuxReport.Stream> streams = new ArrayList<>();
    for (StreamFile output : outputs) {
      StampCheck.of(output, timestamps).ifPresent(warnings::add);
      streams.add(output.draft(spools, timestamps, warnings::add));
    }
    for (StreamFile output : outputs) {
      output.commit(input);
    }
    return List.copyOf(streams);
  }
}
