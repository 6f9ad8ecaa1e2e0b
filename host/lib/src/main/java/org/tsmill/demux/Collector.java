package org.tsmill.demux;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.Codec;

/** Gathers a PID's PES data, or its sections, into an {@link Extract}. */
final class Collector {
  private final Spools spools;
  private final Timeline timeline;
  private final long firstPacket;
  private final int source;
  private final Spool data;
  private final Runs runs = new Runs();
  private long startOffset;

  Collector(Spools spools, Timeline timeline, long firstPacket) {
    this.spools = spools;
    this.timeline = timeline;
    this.firstPacket = firstPacket;
    source = timeline.addSource();
    data = spools.create();
  }

  Runs runs() {
    return runs;
  }

  boolean isEmpty() {
    return data.size() == 0;
  }

  void startUnit(long packet, long pts, long dts, @Nullable Codec opensLike) throws IOException {
    runs.open(data.size(), opensLike);
    timeline.unit(source, data.size(), packet, pts, dts);
  }

  void write(long packet, byte[] bytes, int offset, int length) throws IOException {
    data.write(bytes, offset, length);
    if (packet < firstPacket) {
      startOffset += length;
    }
  }

  Extract finish(int pid, boolean sections) throws IOException {
    Index index = new Index(data, spools.create());
    return new Extract(
        pid, sections, source, data, index, Piece.of(runs.list(), data), startOffset);
  }
}
