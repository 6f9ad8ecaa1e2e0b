package org.tsmill.statmux.control;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.tsmill.statmux.Allocation;

/** The units of all streams in the order of their DTSs, read as far as they are asked for. */
final class DecodingQueue {
  private final Allocation allocation;
  private final List<Stream> streams = new ArrayList<>();

  /** The next unit of each stream that has one. */
  private final PriorityQueue<PendingUnit> heads =
      new PriorityQueue<>(
          Comparator.comparingLong(PendingUnit::dts).thenComparingInt(PendingUnit::stream));

  DecodingQueue(List<StreamOutline> outlines, Allocation allocation) throws IOException {
    this.allocation = allocation;
    for (StreamOutline outline : outlines) {
      streams.add(new Stream(outline));
    }
    for (int i = 0; i < streams.size(); i++) {
      enter(i, streams.get(i).after(Long.MIN_VALUE));
    }
  }

  boolean hasEnded() {
    return heads.isEmpty();
  }

  /** The next unit, if it is due before {@code time}. */
  @Nullable PendingUnit nextBefore(long time) throws IOException {
    if (heads.isEmpty() || heads.element().dts() >= time) {
      return null;
    }
    PendingUnit pending = heads.remove();
    Stream stream = streams.get(pending.stream());
    int index = pending.index() + 1;
    if (index < pending.gop().units().size()) {
      heads.add(
          PendingUnit.of(pending.stream(), stream.outline, pending.gop(), pending.budget(), index));
    } else {
      stream.gops.remove();
      enter(pending.stream(), stream.after(pending.gop().end()));
    }
    return pending;
  }

  private void enter(int stream, @Nullable Gop gop) throws IOException {
    if (gop != null) {
      StreamOutline outline = streams.get(stream).outline;
      GopBudget budget =
          outline.isMaster()
              ? new GopBudget(gop, curve(gop, outline.share().weight()), outline.share())
              : null;
      heads.add(PendingUnit.of(stream, outline, gop, budget, 0));
    }
  }

  private AllocationCurve curve(Gop gop, double weight) throws IOException {
    if (allocation == Allocation.QUALITY) {
      return AllocationCurve.ofQuality(gop, weight);
    }
    double claims = 0;
    for (Stream stream : streams) {
      Gop rival = stream.outline.isMaster() ? stream.after((gop.start() + gop.end()) / 2) : null;
      claims += rival == null ? 0 : AllocationCurve.claim(rival, stream.outline.share().weight());
    }
    return AllocationCurve.ofPaper(gop, AllocationCurve.claim(gop, weight) / claims);
  }

  private static final class Stream {
    final StreamOutline outline;
    final Gop.Reader reader;

    /** From the GOP that is being handed out, to the last that was looked at. */
    final ArrayDeque<Gop> gops = new ArrayDeque<>();

    Stream(StreamOutline outline) throws IOException {
      this.outline = outline;
      reader = new Gop.Reader(outline);
    }

    /** The first GOP that ends after a time. */
    @Nullable Gop after(long time) throws IOException {
      for (Gop gop : gops) {
        if (gop.end() > time) {
          return gop;
        }
      }
      for (Gop gop = reader.next(); gop != null; gop = reader.next()) {
        gops.add(gop);
        if (gop.end() > time) {
          return gop;
        }
      }
      return null;
    }
  }
}
