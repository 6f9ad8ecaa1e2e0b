package org.tsmill.statmux.control;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.statmux.Share;
import org.tsmill.statmux.complexity.Complexity;
import org.tsmill.ts.Slice;

/**
 * What is known of a stream before it is sent, without its data. Times are 90 kHz ticks.
 *
 * @param complexities null for a stream that is carried unchanged
 * @param origin its program's first DTS
 * @param end when its last unit has had its time
 * @param doublings how often its limits are doubled for it to be on time at all
 */
public record StreamOutline(
    String name,
    Rereadable<UnitSource> units,
    @Nullable Rereadable<Lookup> complexities,
    Share share,
    long origin,
    long end,
    int doublings) {
  /** Starts a new reading. */
  public interface Rereadable<T> {
    T start() throws IOException;
  }

  /** Gives each picture's complexity in turn. */
  public interface Lookup {
    @Nullable Complexity next() throws IOException;
  }

  public boolean isMaster() {
    return complexities != null;
  }

  StreamOutline eased(int times) {
    return new StreamOutline(name, units, complexities, share, origin, end, times);
  }

  /** Its units at the least sizes that they can have. */
  UnitSource leastUnits() throws IOException {
    UnitSource whole = units.start();
    if (complexities == null) {
      return whole;
    }
    Lookup lookup = complexities.start();
    return () -> {
      PesUnit unit = whole.next();
      if (unit == null) {
        return null;
      }
      int size = Objects.requireNonNull(lookup.next()).leastBytes();
      return unit.with(Slice.withoutData(size), unit.limits());
    };
  }
}
