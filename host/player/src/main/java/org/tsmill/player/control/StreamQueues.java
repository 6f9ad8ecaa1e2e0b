package org.tsmill.player.control;

import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.BoundedQueue;
import org.tsmill.player.base.Decoded;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Scope;
import org.tsmill.player.demux.CodedUnit;

/** One stream's way from the demux through its decoder to its renderer. */
public final class StreamQueues<T extends Decoded> {
  private static final long CODED_BYTES = 96 << 20;
  private static final int UNIT_OVERHEAD = 128;

  /** A frame so far ahead of the one after it has a damaged stamp. */
  private static final long STRAY = 500 * Nanos.MILLI;

  /** A unit stays in here while it is decoded, so an empty buffer means an idle decoder. */
  public final BoundedQueue<CodedUnit> coded;

  public final BoundedQueue<T> decoded;

  private final LiveClock scheduler;
  private final Scope scope;
  private volatile boolean decodedAll;

  StreamQueues(LiveClock scheduler, Scope scope, BoundedQueue<T> decoded) {
    this.scheduler = scheduler;
    this.scope = scope;
    this.decoded = decoded;
    coded = new BoundedQueue<>(scheduler, CODED_BYTES, unit -> unit.data().length + UNIT_OVERHEAD);
  }

  /** For the decoder. */
  public void put(T frame) {
    decoded.add(frame);
    try {
      scope.await(decoded::hasRoom);
    } catch (Scope.Abandoned e) {
      clear();
      throw e;
    }
  }

  public void endDecoding() {
    decodedAll = true;
    scheduler.signal();
  }

  /** Whether the renderer has had all that has come so far. */
  public boolean isDry() {
    return coded.isEmpty() && decoded.isEmpty();
  }

  /** Whether it has had all there is. */
  public boolean isOver() {
    return decodedAll && decoded.isEmpty();
  }

  /** Whether a frame that has been taken lies far ahead of the next. */
  public boolean isStray(T taken) {
    T next = decoded.peek();
    return next != null && taken.pts() - next.pts() > STRAY;
  }

  void clear() {
    for (T frame = decoded.poll(); frame != null; frame = decoded.poll()) {
      frame.release();
    }
  }
}
