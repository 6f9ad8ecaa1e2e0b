package org.tsmill.schedule;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One stream's units, in decoding order. */
public interface UnitSource {
  /** The next unit; null at the end. */
  @Nullable PesUnit next() throws IOException;

  /**
   * For a stream that can pause while others go on. Returns true if {@link #next} need not wait,
   * and false once it is sure that no unit is due before {@code dts}.
   */
  default boolean isReadyBy(long dts) throws IOException {
    return true;
  }

  /** Hears that nothing uses a unit's data any more. */
  default void recycle(PesUnit unit) {}

  /**
   * Hears, once, that the stream does not fit its normative limits at any mux rate. Unless this
   * throws, it is scheduled for a larger decoder.
   */
  default void exceedsLimits(PesUnit unit) throws IOException {}
}
