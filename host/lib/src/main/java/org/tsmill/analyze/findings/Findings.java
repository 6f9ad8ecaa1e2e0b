package org.tsmill.analyze.findings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tsmill.analyze.Fault;
import org.tsmill.analyze.Fault.Place;

/** Gathers faults, and folds the repeats. Each is placed where the replay is at that moment. */
public final class Findings {
  public static final int NO_PID = -1;

  private final StreamTime time;
  private final Map<Cause, SortedMap<Integer, Line>> lines = new EnumMap<>(Cause.class);

  public Findings(StreamTime time) {
    this.time = time;
  }

  /** The faults of one cause on one PID. */
  static final class Line {
    private final Cause cause;
    private final int pid;
    private final Place first;
    private Place last;
    private long count;
    private long size;

    private Line(Cause cause, int pid, Place first) {
      this.cause = cause;
      this.pid = pid;
      this.first = first;
      last = first;
    }

    /** A fault that is counted already has grown to this size. */
    void reach(long newSize) {
      size = Math.abs(newSize) > Math.abs(size) ? newSize : size;
    }

    private Fault toFault() {
      return new Fault(
          cause.indicator,
          pid == NO_PID ? OptionalInt.empty() : OptionalInt.of(pid),
          cause.description,
          count,
          first,
          last,
          cause.unit == Fault.SizeUnit.NANOSECONDS ? FineTime.nanos(size) : size,
          cause.unit);
    }
  }

  /** Counts one fault. A size that is a time is given as {@link FineTime}. */
  public Line add(Cause cause, int pid, long size) {
    return add(cause, pid, size, 1, time.place());
  }

  public Line add(Cause cause, int pid, long size, long count, Place place) {
    Line line =
        lines
            .computeIfAbsent(cause, unused -> new TreeMap<>())
            .computeIfAbsent(pid, unused -> new Line(cause, pid, place));
    line.count += count;
    line.last = place;
    line.reach(size);
    return line;
  }

  /** In the order of the indicators, then by PID. */
  public List<Fault> faults() {
    return lines.values().stream()
        .flatMap(byPid -> byPid.values().stream())
        .map(Line::toFault)
        .toList();
  }
}
