package org.tsmill.remux.edit;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Format;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;

/**
 * New video in the old one's place. Its nth frame in display order is shown when the nth original
 * was. That maps the new stream's own timeline onto the old, and its DTSs are mapped with it, so no
 * picture structure needs a rule of its own.
 */
final class Replacement implements UnitSource {
  /** Hears that the two have different numbers of frames. */
  interface Mismatch {
    /** Whether that ends the job, so that only the counts still matter. */
    boolean isFatal();

    void of(long originals, long replacements) throws IOException;
  }

  private final String name;
  private final ElementaryStream stream;
  private final Originals originals;
  private final Consumer<String> warnings;
  private final Mismatch mismatch;
  private final ArrayDeque<AccessUnit> held = new ArrayDeque<>();

  /** In the new stream's own time: the frames that are not matched yet, and those that are. */
  private final PriorityQueue<Long> unmatched = new PriorityQueue<>();

  private final NavigableMap<Long, Long> matches = new TreeMap<>();
  private Format format;
  private long count;
  private long lastDts = Long.MIN_VALUE;
  private boolean ended;

  Replacement(
      String name,
      ElementaryStream stream,
      Originals originals,
      Mismatch mismatch,
      Consumer<String> warnings) {
    this.name = name;
    this.stream = stream;
    this.originals = originals;
    this.mismatch = mismatch;
    this.warnings = warnings;
    format = stream.format();
  }

  /** Its first picture, before {@link #next} is called. */
  AccessUnit first() throws IOException {
    if (held.isEmpty()) {
      read();
    }
    return held.element();
  }

  @Override
  public @Nullable PesUnit next() throws IOException {
    while (!ended && (held.isEmpty() || matches.higherKey(held.element().pts()) == null)) {
      read();
    }
    AccessUnit unit = held.poll();
    if (unit == null) {
      return null;
    }
    long pts = mapped(unit.pts());
    lastDts = Math.max(lastDts + 1, Math.min(pts, mapped(unit.dts())));
    while (matches.size() > 2
        && Objects.requireNonNull(matches.higherKey(matches.firstKey())) < unit.dts()) {
      matches.pollFirstEntry();
    }
    format = unit.format();
    return PesUnit.ofPicture(unit.at(lastDts, Math.max(pts, lastDts)));
  }

  private void read() throws IOException {
    AccessUnit unit = stream.next();
    ended = unit == null;
    if (unit != null) {
      held.add(unit);
      if (!unit.secondField()) {
        unmatched.add(unit.pts());
        count++;
      }
    }
    while (!unmatched.isEmpty() && (unit == null || unmatched.element() <= unit.dts())) {
      long own = unmatched.remove();
      OptionalLong time = originals.nextTime();
      if (time.isEmpty() && mismatch.isFatal()) {
        countTheRest();
      }
      matches.put(own, time.isPresent() ? time.getAsLong() : mapped(own));
    }
    if (ended && originals.nextTime().isPresent() && mismatch.isFatal()) {
      countTheRest();
    }
    if (ended && originals.count() != count) {
      mismatch.of(originals.count(), count);
    }
  }

  private void countTheRest() throws IOException {
    for (AccessUnit unit = stream.next(); unit != null; unit = stream.next()) {
      count += unit.secondField() ? 0 : 1;
    }
    originals.skipToEnd();
    mismatch.of(originals.count(), count);
  }

  /** Between two matched frames in proportion, and beyond them at the pace of the nearest two. */
  private long mapped(long own) {
    Map.Entry<Long, Long> from = matches.floorEntry(own);
    from = from != null ? from : matches.firstEntry();
    if (from == null) {
      return own;
    }
    Map.Entry<Long, Long> to = matches.higherEntry(from.getKey());
    to = to != null ? to : matches.lowerEntry(from.getKey());
    long since = own - from.getKey();
    return from.getValue()
        + (to == null
            ? since
            : since * (to.getValue() - from.getValue()) / (to.getKey() - from.getKey()));
  }

  @Override
  public void recycle(PesUnit unit) {
    stream.recycle(unit.data());
  }

  @Override
  public void exceedsLimits(PesUnit unit) {
    warnings.accept(name + ": " + unit.describeExcess(format) + "; scheduled for a larger decoder");
  }
}
