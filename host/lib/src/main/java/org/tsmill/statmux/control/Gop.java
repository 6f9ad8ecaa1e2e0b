package org.tsmill.statmux.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.statmux.complexity.Complexity;
import org.tsmill.ts.Clock;

/**
 * The units that get their bits together: a GOP, several short ones, or part of a long one. Times
 * are 90 kHz ticks from the program's first DTS.
 *
 * @param complexities one for each unit, or none if the stream is carried unchanged
 */
public record Gop(List<PesUnit> units, List<Complexity> complexities, long start, long end) {
  /** Over less, the rate would be that of one I picture. */
  private static final long SHORTEST = Clock.STAMP.millis(300);

  private static final long LONGEST = Clock.STAMP.millis(1200);

  public long bytes() {
    return units.stream().mapToLong(PesUnit::size).sum();
  }

  /** The bit/s of so many bytes over its time, rounded up. */
  public long rateOf(long bytes) {
    return rate(bytes, end - start);
  }

  public static long rate(long bytes, long ticks) {
    long scale = 8 * Clock.STAMP.hertz();
    return bytes / ticks * scale + (bytes % ticks * scale + ticks - 1) / ticks;
  }

  /** Parts a stream into them. */
  public static final class Reader {
    private final StreamOutline outline;
    private final UnitSource source;
    private final StreamOutline.@Nullable Lookup lookup;
    private @Nullable PesUnit pending;

    public Reader(StreamOutline outline) throws IOException {
      this.outline = outline;
      source = outline.units().start();
      lookup = outline.complexities() == null ? null : outline.complexities().start();
      pending = source.next();
    }

    public @Nullable Gop next() throws IOException {
      if (pending == null) {
        return null;
      }
      long start = pending.dts();
      List<PesUnit> units = new ArrayList<>();
      List<Complexity> complexities = new ArrayList<>();
      while (pending != null && !beginsAnother(pending, start)) {
        units.add(pending);
        if (lookup != null) {
          complexities.add(Objects.requireNonNull(lookup.next()));
        }
        pending = source.next();
      }
      long end = pending == null ? outline.end() : pending.dts();
      return new Gop(units, complexities, start - outline.origin(), end - outline.origin());
    }

    private boolean beginsAnother(PesUnit unit, long start) {
      return unit.dts() - start >= (unit.randomAccess() ? SHORTEST : LONGEST)
          && outline.end() - unit.dts() >= SHORTEST;
    }
  }
}
