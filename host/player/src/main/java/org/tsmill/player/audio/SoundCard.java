package org.tsmill.player.audio;

import java.util.function.Consumer;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.AudioFrame;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Scope;
import org.tsmill.timing.Drift;

/** Keeps a speaker fed, and tracks its clock against the system's. */
public final class SoundCard implements AutoCloseable {
  /** A card tells its position in steps, but none is this coarse: it has stopped for a while. */
  private static final long SLIP = 60 * Nanos.MILLI;

  /** A card may have a far larger buffer than was asked for. */
  private static final long MOST_AHEAD = 2 * Speaker.BUFFER;

  /** A card that plays nothing for so long is gone. */
  private static final long PATIENCE = 3 * Nanos.SECOND;

  private final LiveClock scheduler;
  private final Drift clock;
  private final Consumer<String> warnings;
  private Speaker speaker;
  private long written;
  private long played;
  private long playedAt;

  /** A clock for a card to keep, before there is one. */
  public static Drift newClock() {
    return new Drift(250 * Nanos.MILLI, 30 * Nanos.SECOND, 2 * Nanos.SECOND);
  }

  public SoundCard(LiveClock scheduler, Speaker speaker, Drift clock, Consumer<String> warnings) {
    this.scheduler = scheduler;
    this.speaker = speaker;
    this.clock = clock;
    this.warnings = warnings;
    playedAt = scheduler.now();
  }

  /** The time on the card's clock at which the next block will start. */
  long nextBlock() {
    return AudioFrame.timeOf(written);
  }

  void awaitRoom(Scope scope) {
    for (read();
        !speaker.hasRoom() || nextBlock() - AudioFrame.timeOf(played) > MOST_AHEAD;
        read()) {
      // Uneven waits keep the readings from falling in step with the card's own period.
      scope.sleepUntil(scheduler.now() + AudioFrame.BLOCK_TIME * 97 / 100);
    }
  }

  /** Whether it has played for long enough that its clock means something. */
  boolean isRunning() {
    return AudioFrame.timeOf(played) > SLIP;
  }

  void write(short[] block) {
    speaker.write(block);
    written += AudioFrame.BLOCK;
  }

  private void read() {
    long position = speaker.played();
    long now = scheduler.now();
    long reading = AudioFrame.timeOf(position);
    if (played == 0 || position >= written || Math.abs(reading - clock.readingAt(now)) > SLIP) {
      clock.step(now, reading);
    } else {
      clock.add(now, reading);
    }
    playedAt = position == played ? playedAt : now;
    played = position;
    if (now - playedAt > PATIENCE && position < written) {
      warnings.accept("the sound device has stopped; playing on without sound");
      speaker.close();
      speaker = new SilentSpeaker(scheduler, written);
    }
  }

  @Override
  public void close() {
    speaker.close();
  }
}
