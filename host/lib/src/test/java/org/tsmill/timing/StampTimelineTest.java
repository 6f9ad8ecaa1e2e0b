package org.tsmill.timing;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.tsmill.timing.StampTimeline.Limits;
import org.tsmill.ts.Clock;

class StampTimelineTest {
  private static final long STEP = 3600;
  private static final long SKEW = 45_000;
  private static final long PERIOD = 1L << 33;

  private final StampTimeline timeline = new StampTimeline(Limits.PLAYING);
  private final StampTimeline.Strand video = timeline.new Strand();
  private final StampTimeline.Strand audio = timeline.new Strand();

  /**
   * Four seconds in which video leads audio. Returns video's last time, and how far audio's lags.
   */
  private static long[] run(StampTimeline.Strand video, StampTimeline.Strand audio, long first) {
    long[] last = new long[2];
    for (int i = 0; i < 100; i++) {
      last[0] = video.place(Clock.STAMP.wrap(first + i * STEP));
      last[1] = last[0] - audio.place(Clock.STAMP.wrap(first + i * STEP - SKEW));
    }
    return last;
  }

  @Property(seed = "1", tries = 300)
  void afterAnyJumpTheStreamsAreInSyncAndTimeHasGoneOn(
      @ForAll @LongRange(max = PERIOD - 1) long first,
      @ForAll @LongRange(min = -900_000, max = 900_000) long jump,
      @ForAll boolean far,
      @ForAll boolean flagged) {
    StampTimeline line = new StampTimeline(Limits.PLAYING);
    StampTimeline.Strand video = line.new Strand();
    StampTimeline.Strand audio = line.new Strand();
    assertThat(run(video, audio, first)).containsExactly(first + 99 * STEP, SKEW);
    if (flagged) {
      line.announceJump();
    }

    long[] last = run(video, audio, first + 100 * STEP + (far ? jump * 4000 : jump));

    assertThat(last[1]).isEqualTo(SKEW);
    assertThat(last[0] - (first + 199 * STEP)).isBetween(-2 * SKEW, flagged ? 90_000L : 450_000L);
  }

  @Property(seed = "2", tries = 300)
  void oneDamagedStampChangesNothingAfterIt(
      @ForAll @LongRange(max = 32) long bit, @ForAll boolean inVideo) {
    StampTimeline line = new StampTimeline(Limits.PLAYING);
    StampTimeline.Strand video = line.new Strand();
    StampTimeline.Strand audio = line.new Strand();
    run(video, audio, 1_000_000);

    video.place((1_000_000 + 100 * STEP) ^ (inVideo ? 1L << bit : 0));
    audio.place((1_000_000 + 100 * STEP - SKEW) ^ (inVideo ? 0 : 1L << bit));

    assertThat(run(video, audio, 1_000_000 + 101 * STEP))
        .containsExactly(1_000_000 + 200 * STEP, SKEW);
  }

  @Property(seed = "3", tries = 200)
  void aDamagedOpeningStampLeavesTheStreamsInSync(
      @ForAll @LongRange(max = 32) long bit, @ForAll @LongRange(max = 3) long which) {
    StampTimeline line = new StampTimeline(Limits.PLAYING);
    StampTimeline.Strand video = line.new Strand();
    StampTimeline.Strand audio = line.new Strand();
    for (int i = 0; i < 4; i++) {
      long stamp = 1_000_000 + i / 2 * STEP - i % 2 * SKEW;
      (i % 2 == 0 ? video : audio).place(stamp ^ (i == which ? 1L << bit : 0));
    }

    assertThat(run(video, audio, 1_000_000 + 2 * STEP)[1]).isEqualTo(SKEW);
  }

  @Test
  void aGapOfAFewSecondsIsKeptUnlessItIsFlagged() {
    run(video, audio, SKEW);

    assertThat(run(video, audio, SKEW + 175 * STEP)[0]).isEqualTo(SKEW + 274 * STEP);
    timeline.announceJump();
    assertThat(run(video, audio, SKEW + 350 * STEP)[0]).isEqualTo(SKEW + 374 * STEP);
  }

  @Test
  void aStreamWhoseStampsAreHoursOffRunsBesideTheOther() {
    for (int i = 0; i < 200; i++) {
      assertThat(video.place(i * STEP)).isEqualTo(i * STEP);
      assertThat(audio.place(900_000_000 + i * STEP)).isEqualTo(i * STEP);
    }
  }
}
