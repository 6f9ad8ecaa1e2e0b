package org.tsmill.read.pes;

import static org.tsmill.codec.AccessUnit.NO_TIME;

import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.ts.Clock;

/**
 * How a PES packet opens. Any of its times may be {@link AccessUnit#NO_TIME}.
 *
 * @param packet the transport packet that it starts in
 * @param pts as written, like {@code dts}
 * @param time when it is decoded, on the time line of the job that reads it
 * @param randomAccess whether that transport packet has random_access_indicator
 * @param opensLike the codec that its first data bytes hint at
 */
public record ReceivedPes(
    long packet,
    long pts,
    long dts,
    long time,
    boolean randomAccess,
    boolean scrambled,
    @Nullable Codec opensLike) {
  /** No picture waits longer, so with a longer lead one of the two stamps is damaged. */
  private static final long LONGEST_LEAD = Clock.STAMP.millis(60_000);

  public long dtsOrPts() {
    return dts == NO_TIME ? pts : dts;
  }

  /** Whether it has a time, and its PTS makes sense beside that. */
  public boolean isTimed() {
    return time != NO_TIME && lead() >= 0 && lead() < LONGEST_LEAD;
  }

  /** Its PTS on the job's time line. */
  public long shownAt() {
    return time + lead();
  }

  private long lead() {
    return Clock.STAMP.difference(pts, dtsOrPts());
  }
}
