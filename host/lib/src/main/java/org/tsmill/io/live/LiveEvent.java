package org.tsmill.io.live;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What happens at a source. Times are those of the reader's {@link LiveClock}. */
public sealed interface LiveEvent {
  /** Why the source was lost or has broken off; null for any other event. */
  default @Nullable IOException cause() {
    return null;
  }

  /** What one read gave. The bytes fill their array, and are the consumer's to keep. */
  record Data(ByteBuffer bytes, long arrival, Instant timeOfDay) implements LiveEvent {}

  /** Nothing has happened up to {@code until}, which is at or after the consumer's deadline. */
  record Silence(long until) implements LiveEvent {}

  /** The source has timed out or broken off, and more may follow. */
  record Loss(@Override IOException cause) implements LiveEvent {}

  /** Nothing follows. {@code cause} is null unless the source has broken off. */
  record End(@Override @Nullable IOException cause) implements LiveEvent {}
}
