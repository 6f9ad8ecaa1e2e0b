package org.tsmill.demux.spool;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.read.pes.CodecRuns;
import org.tsmill.read.pes.PesReader;
import org.tsmill.read.pes.ReceivedPes;
import org.tsmill.si.Section;

/** Gathers a PID's PES data, or its sections, into an {@link Extract}. */
public final class Collector implements PesReader.Listener {
  private final Spools spools;
  private final UnitJournal timeline;
  private final long firstPacket;
  private final int source;
  private final Spool data;
  private final CodecRuns runs = new CodecRuns();
  private long startOffset;
  private long units;

  public Collector(Spools spools, UnitJournal timeline, long firstPacket) {
    this.spools = spools;
    this.timeline = timeline;
    this.firstPacket = firstPacket;
    source = timeline.addSource();
    data = spools.create();
  }

  public CodecRuns runs() {
    return runs;
  }

  public boolean isEmpty() {
    return data.size() == 0;
  }

  @Override
  public void start(ReceivedPes pes) throws IOException {
    startUnit(pes.packet(), pes.pts(), pes.dts(), pes.opensLike());
  }

  @Override
  public void data(ReceivedPacket first, int count, int length) throws IOException {
    data.gather(first.bytes(), first.dataOffset(), length, first.stride(), count);
    startOffset += length * Math.max(0, Math.min(count, firstPacket - first.index()));
  }

  /** Adds a section that ends in this packet. */
  public void add(long packet, Section section) throws IOException {
    startUnit(packet, SpooledUnit.NO_STAMP, SpooledUnit.NO_STAMP, null);
    data.write(section.toBytes(), 0, section.size());
    startOffset += packet < firstPacket ? section.size() : 0;
  }

  private void startUnit(long packet, long pts, long dts, @Nullable Codec opensLike)
      throws IOException {
    units++;
    runs.open(data.size(), opensLike);
    timeline.unit(source, data.size(), packet, pts, dts);
  }

  public Extract finish(int pid, boolean sections) throws IOException {
    UnitIndex index = new UnitIndex(data, spools.create());
    return new Extract(
        pid, sections, source, data, index, Piece.of(runs.list(), data), units, startOffset);
  }
}
