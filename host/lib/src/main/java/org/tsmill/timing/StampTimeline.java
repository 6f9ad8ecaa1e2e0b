package org.tsmill.timing;

import static org.tsmill.codec.AccessUnit.NO_TIME;

import org.tsmill.ts.Clock;

/**
 * Puts a program's stamps on one line, in ticks of 90 kHz. The line starts at the first stamp's own
 * value, and runs on through wraps. Where the stamps jump, it goes on as if they had not, and all
 * streams get the same offset, so that they stay in sync.
 *
 * <p>A job that cannot wait lets {@link Strand#place} judge a stamp that is out of line. One that
 * can look ahead calls {@link Strand#offer}, and judges what that refuses.
 */
public final class StampTimeline {
  /** Pictures with only a PTS step back a little. */
  private static final long LEAST_STEP = -Clock.STAMP.millis(500);

  /**
   * A job's thresholds.
   *
   * @param usualStep the longest that needs no thought
   * @param longestGap a longer step that is not flagged is a gap; one beyond this is a jump
   * @param longestSparseGap the same for a stream that has had no usual step, as of slides; and
   *     between two streams
   * @param longestOverlap how far back a stream may go to follow another's jump
   * @param followAfter how long after one stream has jumped the others follow, if they saw no jump
   *     of their own
   */
  public record Limits(
      long usualStep,
      long longestGap,
      long longestSparseGap,
      long longestOverlap,
      long followAfter) {
    /** A viewer would rather miss a little than wait. */
    public static final Limits PLAYING = ofMillis(1000, 5000, 60_000, 5000, 2000);

    /** An output keeps its gaps, and its stamps never go back. */
    public static final Limits WRITING = ofMillis(500, 10_000, 10_000, 0, 1500);

    private static Limits ofMillis(long step, long gap, long sparse, long overlap, long follow) {
      long ms = Clock.STAMP.millis(1);
      return new Limits(step * ms, gap * ms, sparse * ms, overlap * ms, follow * ms);
    }
  }

  private final Limits limits;
  private long front = NO_TIME;
  private long offset;
  private long earlierOffset;
  private long changedAt;
  private int announcements;
  private int cuts;
  private int resumptions;

  /** Whether no stream has had a stamp since the last cut. */
  private boolean severed;

  /** Whether none has had one since the line was resumed. */
  private boolean resumed;

  public StampTimeline(Limits limits) {
    this.limits = limits;
  }

  /** The latest time of any stream; NO_TIME before the first. */
  public long front() {
    return front;
  }

  /** The program's clock has come this far, whatever its streams have. */
  public void reach(long time) {
    front = Math.max(front, time);
  }

  /** What is added to the stamps of the latest time base. */
  public long offset() {
    return offset;
  }

  /** That, or the offset before it if that puts the stamp nearer to the front. */
  public long offsetFor(long stamp) {
    return nearerOffset(stamp, front);
  }

  /** A new time base starts, with this offset. */
  public void change(long next) {
    earlierOffset = offset;
    offset = next;
    changedAt = front;
  }

  /** A discontinuity_indicator says that the stamps are about to jump. */
  public void announceJump() {
    announcements++;
  }

  /** What follows has nothing to do with what came before, and is to follow it at once. */
  public void cut() {
    cuts++;
    severed = true;
  }

  /** Goes on elsewhere: the next stamp has this offset, and lies within hours of this time. */
  public void resume(long time, long offsetThen) {
    front = time;
    offset = offsetThen;
    earlierOffset = offsetThen;
    severed = false;
    resumed = true;
    resumptions++;
  }

  private long nearerOffset(long stamp, long time) {
    return distance(time, stamp, offset) <= distance(time, stamp, earlierOffset)
        ? offset
        : earlierOffset;
  }

  private static long distance(long time, long stamp, long offset) {
    return Math.abs(Clock.STAMP.difference(stamp + offset, time));
  }

  private static long near(long time, long stamp, long offset) {
    return Clock.STAMP.unwrap(stamp + offset, time);
  }

  private boolean isUsual(long step) {
    return step >= LEAST_STEP && step <= limits.usualStep;
  }

  /** One stream's stamps, or the PCRs. */
  public final class Strand {
    private long last = NO_TIME;
    private long beforeLast;

    /** Its last usual step; or, if it has had none, its first. */
    private long step;

    private long own;
    private int announcementsSeen = announcements;
    private int cutsSeen = cuts;
    private int resumptionsSeen = resumptions;

    /** The time of a stamp, whatever it is. */
    public long place(long stamp) {
      long time = offer(stamp);
      return time != NO_TIME ? time : continues() ? judge(stamp) : jump(stamp);
    }

    /** The time of a stamp that is in line. Any other gives NO_TIME, and changes nothing. */
    public long offer(long stamp) {
      if (front == NO_TIME) {
        resume(stamp, 0);
      }
      if (resumed) {
        front = near(front, stamp, offset);
        resumed = false;
      }
      last = resumptionsSeen == resumptions ? last : NO_TIME;
      if (!continues()) {
        long nearer = nearerOffset(stamp, expected());
        long reach = hasBegun() ? limits.longestGap : limits.longestSparseGap;
        return !severed && distance(expected(), stamp, nearer) <= reach
            ? take(stamp, nearer)
            : NO_TIME;
      } else if (own != offset && followsOthers(stamp)) {
        return take(stamp, offset);
      }
      return isInStep(stamp) ? takeAfterGap(stamp) : NO_TIME;
    }

    /** Takes a stamp as one of the stream's own time base. */
    public long takeAfterGap(long stamp) {
      return take(stamp, offset());
    }

    /** Takes a stamp as one of the latest time base. */
    public long takeAfterJump(long stamp) {
      return take(stamp, offset);
    }

    /** The time that a stamp has in the stream's own time base. */
    public long timeOf(long stamp) {
      return near(last(), stamp, offset());
    }

    /** Whether that is a usual step from the last. */
    public boolean isInStep(long stamp) {
      return isUsual(timeOf(stamp) - last());
    }

    public boolean hasBegun() {
      return last != NO_TIME;
    }

    /** Its last time; the front, until it has begun. */
    public long last() {
      return hasBegun() ? last : front;
    }

    /** How long its last unit is taken to last; 0 if that is not known. */
    public long step() {
      return step;
    }

    /** What is added to its stamps. */
    public long offset() {
      return hasBegun() ? own : offset;
    }

    private boolean continues() {
      return hasBegun() && cutsSeen == cuts;
    }

    private boolean isSteady() {
      return step > 0 && isUsual(step);
    }

    private long expected() {
      return !hasBegun() || front - last > limits.longestGap
          ? front
          : last + (isSteady() ? step : 0);
    }

    /** Whether the stream goes over, with this stamp, to the time base that another has found. */
    private boolean followsOthers(long stamp) {
      long moved = near(last, stamp, offset);
      if (moved < last - limits.longestOverlap || moved > front + limits.longestGap) {
        return false;
      }
      // A short jump can hide in a stream's own steps. It must move all the same, or sync is lost.
      return distance(last + step, stamp, offset) < distance(last + step, stamp, own)
          || !isInStep(stamp)
          || front - changedAt > limits.followAfter;
    }

    private long judge(long stamp) {
      long time = timeOf(stamp);
      if (showsLastWasWrong(time)) {
        front = time;
        return takeAfterGap(stamp);
      } else if (isUsual(near(last, stamp, earlierOffset) - last)) {
        change(earlierOffset); // The last was wrong, and was taken for a jump.
        return takeAfterJump(stamp);
      }
      long longest = isSteady() ? limits.longestGap : limits.longestSparseGap;
      boolean gap = time > last && time <= Math.max(last, front) + longest;
      return gap && announcementsSeen == announcements ? takeAfterGap(stamp) : jump(stamp);
    }

    /** By the time before the last, or as the last was the first. */
    private boolean showsLastWasWrong(long time) {
      boolean wasFirst = beforeLast == last && !isSteady();
      return wasFirst
          ? time < last && last - time <= limits.longestSparseGap
          : isUsual(time - beforeLast);
    }

    private long jump(long stamp) {
      change(Clock.STAMP.difference(expected(), stamp));
      earlierOffset = severed ? offset : earlierOffset;
      severed = false;
      return takeAfterJump(stamp);
    }

    private long take(long stamp, long chosen) {
      long time = near(expected(), stamp, chosen);
      boolean advances = continues() && time > last;
      step = advances && (step == 0 || isUsual(time - last)) ? time - last : step;
      beforeLast = continues() ? last : time;
      last = time;
      own = chosen;
      reach(time);
      announcementsSeen = announcements;
      cutsSeen = cuts;
      resumptionsSeen = resumptions;
      return time;
    }
  }
}
