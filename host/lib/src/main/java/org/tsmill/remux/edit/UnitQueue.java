package org.tsmill.remux.edit;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.codec.Format;
import org.tsmill.remux.input.DemuxedInput;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;

/** One stream's units between the input and the scheduler, which has the input read as it asks. */
final class UnitQueue implements UnitSource {
  /** A stream that waits this long for the others lies too far from them. */
  private static final long MAX_BYTES = 256 << 20;

  /** What a unit takes beside its data. */
  private static final int OVERHEAD = 128;

  private final String name;
  private final DemuxedInput intake;
  private final LongPredicate isQuietUntil;
  private final Consumer<String> warnings;
  private final ArrayDeque<PesUnit> units = new ArrayDeque<>();
  private @Nullable Format format;
  private long bytes;

  /** The scheduler has been told that nothing is due before this. */
  private long promised = Long.MIN_VALUE;

  private boolean warned;

  /**
   * {@code isQuietUntil} tells whether the input has come so far that no unit can be due sooner.
   */
  UnitQueue(
      String name, DemuxedInput intake, LongPredicate isQuietUntil, Consumer<String> warnings) {
    this.name = name;
    this.intake = intake;
    this.isQuietUntil = isQuietUntil;
    this.warnings = warnings;
  }

  void add(PesUnit unit, @Nullable Format unitFormat) throws BadInputException {
    format = unitFormat;
    if (unit.dts() < promised) {
      if (!warned) {
        warnings.accept(name + ": after a pause, data came later than its time; that is left out");
      }
      warned = true;
      return;
    }
    units.add(unit);
    bytes += unit.size() + OVERHEAD;
    if (bytes > MAX_BYTES) {
      throw new BadInputException(
          name
              + ": over "
              + (MAX_BYTES >> 20)
              + " MiB of it wait for another stream, which has stopped or lies far behind; drop that one");
    }
  }

  /** The first unit, if one is due by {@code dts}. */
  Optional<PesUnit> peek(long dts) throws IOException {
    return Optional.ofNullable(isReadyBy(dts) ? units.peek() : null);
  }

  @Override
  public boolean isReadyBy(long dts) throws IOException {
    while (units.isEmpty() && !intake.hasEnded()) {
      if (isQuietUntil.test(dts)) {
        promised = Math.max(promised, dts);
        return false;
      }
      intake.advance();
    }
    return true;
  }

  @Override
  public @Nullable PesUnit next() throws IOException {
    while (units.isEmpty() && intake.advance()) {
      // Until it has one.
    }
    PesUnit unit = units.poll();
    bytes -= unit == null ? 0 : unit.size() + OVERHEAD;
    return unit;
  }

  @Override
  public void exceedsLimits(PesUnit unit) {
    if (format != null) {
      warnings.accept(
          name + ": " + unit.describeExcess(format) + "; scheduled for a larger decoder");
    }
  }
}
