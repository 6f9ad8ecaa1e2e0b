package org.tsmill.remux.forward;

import org.tsmill.schedule.Time;

/** How far an input has come in the output's time, and how fast it was going. */
final class InputPace {
  /** How far the last rate is trusted. At a variable rate it says little about the next. */
  private static final long REACH = 100 * Time.MILLISECOND;

  private final long start;
  private long position;
  private long time;
  private long lastBytes;
  private long lastSpan = Time.SECOND;

  InputPace(long start, long rate) {
    this.start = start;
    time = start;
    lastBytes = Math.max(1, rate / 8);
  }

  long position() {
    return position;
  }

  long time() {
    return time;
  }

  /** When a later byte is likely to come. */
  long timeAt(long later) {
    long span = scale(later - position, lastSpan, lastBytes);
    if (span > REACH && position > 0) {
      span = Math.min(span, Math.max(REACH, scale(later - position, time - start, position)));
    }
    return time + span;
  }

  void moveTo(long newPosition, long newTime) {
    if (newPosition > position && newTime > time) {
      lastBytes = newPosition - position;
      lastSpan = newTime - time;
    }
    position = Math.max(position, newPosition);
    time = Math.max(time, newTime);
  }

  /** {@code bytes * span / per}, to within a few units, for a span of years. */
  private static long scale(long bytes, long span, long per) {
    long fraction = ((span % per) << 16) / per;
    return bytes <= 0 ? 0 : bytes * (span / per) + ((bytes * fraction) >> 16);
  }
}
