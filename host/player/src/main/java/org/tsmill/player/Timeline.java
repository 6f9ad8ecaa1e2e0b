package org.tsmill.player;

import org.tsmill.ts.Clock;

/**
 * Puts a program's stamps on one line, in ticks of 90 kHz. The line starts at the first stamp's own
 * value, and runs on through wraps. Where the stamps jump, it goes on as if they had not, and all
 * streams get the same offset, so that they stay in sync.
 */
final class Timeline {
  private static final long NONE = Time.NONE;

  /** Steps between these need no thought. Pictures with only a PTS step back a little. */
  private static final long LEAST_STEP = -Clock.STAMP.millis(500);

  private static final long GREATEST_STEP = Clock.STAMP.millis(1000);

  /** A longer step that is not flagged is a gap in the stream; one beyond this is a jump. */
  private static final long LONGEST_GAP = Clock.STAMP.millis(5000);

  /** The same for a stream that has had no usual step, as of slides; and between two streams. */
  private static final long LONGEST_SPARSE_GAP = Clock.STAMP.millis(60_000);

  /** How long after one stream has jumped the others follow, if they saw no jump of their own. */
  private static final long FOLLOW_AFTER = Clock.STAMP.millis(2000);

  /** The latest time of any stream. */
  private long front = NONE;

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

  /** A discontinuity_indicator says that the stamps are about to jump. */
  void announceJump() {
    announcements++;
  }

  /** What follows has nothing to do with what came before, and is to follow it at once. */
  void cut() {
    cuts++;
    severed = true;
  }

  /** Goes on elsewhere: the next stamp has this offset, and lies within hours of this time. */
  void resume(long time, long offsetThen) {
    front = time;
    offset = offsetThen;
    earlierOffset = offsetThen;
    severed = false;
    resumed = true;
    resumptions++;
  }

  private static long near(long reference, long stamp, long offset) {
    return Clock.STAMP.unwrap(stamp + offset, reference);
  }

  private static boolean isUsual(long step) {
    return step >= LEAST_STEP && step <= GREATEST_STEP;
  }

  /** One stream's stamps, or the PCRs. */
  final class Strand {
    private long last = NONE;
    private long beforeLast;
    private long step;
    private long own;
    private int announcementsSeen = announcements;
    private int cutsSeen = cuts;
    private int resumptionsSeen = resumptions;

    long place(long stamp) {
      if (front == NONE) {
        resume(stamp, 0);
      }
      if (resumed) {
        front = near(front, stamp, offset);
        resumed = false;
      }
      if (resumptionsSeen != resumptions) {
        last = NONE;
      }
      boolean continues = last != NONE && cutsSeen == cuts;
      long time = continues ? follow(stamp) : join(stamp);
      step = continues && time > last && isUsual(time - last) ? time - last : step;
      beforeLast = continues ? last : time;
      last = time;
      front = Math.max(front, time);
      announcementsSeen = announcements;
      cutsSeen = cuts;
      resumptionsSeen = resumptions;
      return time;
    }

    long offset() {
      return own;
    }

    private long expected() {
      return last == NONE || front - last > LONGEST_GAP ? front : last + step;
    }

    private long distance(long stamp, long candidate) {
      return Math.abs(near(expected(), stamp, candidate) - expected());
    }

    /** The first stamp, or the first after a cut. */
    private long join(long stamp) {
      long nearer =
          distance(stamp, offset) <= distance(stamp, earlierOffset) ? offset : earlierOffset;
      long reach = last == NONE ? LONGEST_SPARSE_GAP : LONGEST_GAP;
      return !severed && distance(stamp, nearer) <= reach ? take(stamp, nearer) : jump(stamp);
    }

    private long follow(long stamp) {
      long time = near(last, stamp, own);
      boolean another = own != offset && distance(stamp, offset) <= LONGEST_GAP;
      if (another && (!isUsual(time - last) || front - changedAt > FOLLOW_AFTER)) {
        return take(stamp, offset);
      } else if (isUsual(time - last)) {
        return time;
      } else if (mends(time)) {
        front = time; // The last stamp was damaged.
        return time;
      } else if (isUsual(near(last, stamp, earlierOffset) - last)) {
        change(earlierOffset); // Likewise, but it was taken for a jump.
        return take(stamp, offset);
      }
      long longest = step == 0 ? LONGEST_SPARSE_GAP : LONGEST_GAP;
      boolean gap = time > last && time <= Math.max(last, front) + longest;
      return gap && announcementsSeen == announcements ? time : jump(stamp);
    }

    /** Whether a time shows that the last was wrong: by the one before, or as it was the first. */
    private boolean mends(long time) {
      boolean wasFirst = beforeLast == last && step == 0;
      return wasFirst
          ? time < last && last - time <= LONGEST_SPARSE_GAP
          : isUsual(time - beforeLast);
    }

    private long jump(long stamp) {
      change(Clock.STAMP.difference(expected(), stamp));
      earlierOffset = severed ? offset : earlierOffset;
      severed = false;
      return take(stamp, offset);
    }

    private void change(long next) {
      earlierOffset = offset;
      offset = next;
      changedAt = front;
    }

    private long take(long stamp, long chosen) {
      own = chosen;
      return near(expected(), stamp, own);
    }
  }
}
