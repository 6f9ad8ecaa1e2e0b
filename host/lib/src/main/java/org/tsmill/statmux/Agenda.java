package org.tsmill.statmux;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The units of all streams in the order of their DTSs, read as far as they are asked for. */
final class Agenda {
  private final Allocation allocation;
  private final List<Stream> streams = new ArrayList<>();

  /** The next unit of each stream that has one. */
  private final PriorityQueue<Entry> heads =
      new PriorityQueue<>(Comparator.comparingLong(Entry::dts).thenComparingInt(Entry::stream));

  Agenda(List<Material> materials, Allocation allocation) throws IOException {
    this.allocation = allocation;
    for (Material material : materials) {
      streams.add(new Stream(material));
    }
    for (int i = 0; i < streams.size(); i++) {
      enter(i, streams.get(i).after(Long.MIN_VALUE));
    }
  }

  boolean hasEnded() {
    return heads.isEmpty();
  }

  /** The next unit, if it is due before {@code time}. */
  @Nullable Entry nextBefore(long time) throws IOException {
    if (heads.isEmpty() || heads.element().dts() >= time) {
      return null;
    }
    Entry entry = heads.remove();
    Stream stream = streams.get(entry.stream());
    int index = entry.index() + 1;
    if (index < entry.gop().units().size()) {
      heads.add(Entry.of(entry.stream(), stream.material, entry.gop(), entry.allowance(), index));
    } else {
      stream.gops.remove();
      enter(entry.stream(), stream.after(entry.gop().end()));
    }
    return entry;
  }

  private void enter(int stream, @Nullable Gop gop) throws IOException {
    if (gop != null) {
      Material material = streams.get(stream).material;
      Allowance allowance =
          material.isMaster()
              ? new Allowance(gop, curve(gop, material.share().weight()), material.share())
              : null;
      heads.add(Entry.of(stream, material, gop, allowance, 0));
    }
  }

  private Curve curve(Gop gop, double weight) throws IOException {
    if (allocation == Allocation.QUALITY) {
      return Curve.ofQuality(gop, weight);
    }
    double claims = 0;
    for (Stream stream : streams) {
      Gop rival = stream.material.isMaster() ? stream.after((gop.start() + gop.end()) / 2) : null;
      claims += rival == null ? 0 : Curve.claim(rival, stream.material.share().weight());
    }
    return Curve.ofPaper(gop, Curve.claim(gop, weight) / claims);
  }

  private static final class Stream {
    final Material material;
    final Gop.Reader reader;

    /** From the GOP that is being handed out, to the last that was looked at. */
    final ArrayDeque<Gop> gops = new ArrayDeque<>();

    Stream(Material material) throws IOException {
      this.material = material;
      reader = new Gop.Reader(material);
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
