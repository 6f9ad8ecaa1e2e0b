package org.tsmill.demux;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.ReceivedPacket;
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
  private long units;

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
    units++;
    runs.open(data.size(), opensLike);
    timeline.unit(source, data.size(), packet, pts, dts);
  }

  void write(long packet, byte[] bytes, int offset, int length) throws IOException {
    data.write(bytes, offset, length);
    if (packet < firstPacket) {
      startOffset += length;
    }
  }

  /** Adds the data of a run of packets. */
  void write(ReceivedPacket first, int count) throws IOException {
    int length = first.dataLength();
    data.gather(first.bytes(), first.dataOffset(), length, first.stride(), count);
    startOffset += length * Math.max(0, Math.min(count, firstPacket - first.index()));
  }

  Extract finish(int pid, boolean sections) throws IOException {
    Index index = new Index(data, spools.create());
    return new Extract(
        pid, sections, source, data, index, Piece.of(runs.list(), data), units, startOffset);
  }
}
