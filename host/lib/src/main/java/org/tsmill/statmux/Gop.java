package org.tsmill.statmux;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.ts.Clock;

/**
 * The units that get their bits together: a GOP, several short ones, or part of a long one. Times
 * are 90 kHz ticks from the program's first DTS.
 *
 * @param complexities one for each unit, or none if the stream is carried unchanged
 */
record Gop(List<PesUnit> units, List<Complexity> complexities, long start, long end) {
  /** Over less, the rate would be that of one I picture. */
  private static final long SHORTEST = Clock.STAMP.millis(300);

  private static final long LONGEST = Clock.STAMP.millis(1200);

  long bytes() {
    return units.stream().mapToLong(PesUnit::size).sum();
  }

  /** The bit/s of so many bytes over its time, rounded up. */
  long rateOf(long bytes) {
    return rate(bytes, end - start);
  }

  static long rate(long bytes, long ticks) {
    long scale = 8 * Clock.STAMP.hertz();
    return bytes / ticks * scale + (bytes % ticks * scale + ticks - 1) / ticks;
  }

  /** Parts a stream into them. */
  static final class Reader {
    private final Material material;
    private final UnitSource source;
    private final Material.@Nullable Lookup lookup;
    private @Nullable PesUnit pending;

    Reader(Material material) throws IOException {
      this.material = material;
      source = material.units().start();
      lookup = material.complexities() == null ? null : material.complexities().start();
      pending = source.next();
    }

    @Nullable Gop next() throws IOException {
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
      long end = pending == null ? material.end() : pending.dts();
      return new Gop(units, complexities, start - material.origin(), end - material.origin());
    }

    private boolean beginsAnother(PesUnit unit, long start) {
      return unit.dts() - start >= (unit.randomAccess() ? SHORTEST : LONGEST)
          && material.end() - unit.dts() >= SHORTEST;
    }
  }
}
