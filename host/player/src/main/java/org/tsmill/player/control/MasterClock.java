package org.tsmill.player.control;

import java.util.ArrayDeque;
import java.util.Deque;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.AudioFrame;
import org.tsmill.player.base.Nanos;
import org.tsmill.timing.Drift;

/**
 * The media time of the sound that is leaving the sound card. The card's clock is tracked against
 * the system's, and each block of sound says which stretch of the media it holds.
 */
public final class MasterClock {
  private static final int BLOCKS_KEPT = 64;

  private record Block(long cardTime, long from, long to) {}

  private final LiveClock scheduler;
  private final Drift card;
  private final Deque<Block> blocks = new ArrayDeque<>();
  private volatile long written = Nanos.NONE;

  MasterClock(LiveClock scheduler, Drift card) {
    this.scheduler = scheduler;
    this.card = card;
  }

  /** The block that the card will start at {@code cardTime} holds this stretch. */
  public void add(long cardTime, long from, long to) {
    synchronized (this) {
      if (blocks.size() == BLOCKS_KEPT) {
        blocks.remove();
      }
      blocks.add(new Block(cardTime, from, to));
    }
    written = to;
    scheduler.signal();
  }

  public boolean hasStarted() {
    return written != Nanos.NONE;
  }

  /** The media time that has been handed to the card; {@link Nanos#NONE} before the start. */
  public long written() {
    return written;
  }

  /** The clock must have started. It stands still where no block follows. */
  public synchronized long now() {
    long cardTime = card.readingAt(scheduler.now());
    Block block = blocks.element();
    for (Block later : blocks) {
      block = later.cardTime <= cardTime ? later : block;
    }
    long into = Math.min(cardTime - block.cardTime, AudioFrame.BLOCK_TIME);
    return block.from + Math.round((double) into / AudioFrame.BLOCK_TIME * (block.to - block.from));
  }

  /** The system time at which the clock reaches a time that has been written. */
  public synchronized long systemTimeOf(long time) {
    Block block =
        blocks.stream().filter(each -> each.to > time).findFirst().orElseGet(blocks::getLast);
    double share = (double) Math.max(0, time - block.from) / (block.to - block.from);
    return card.timeOf(block.cardTime + Math.round(share * AudioFrame.BLOCK_TIME));
  }
}
