package org.tsmill.analyze.buffers;

import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Format;

/** An access unit on its way through the model. Offsets count the stream's own bytes. */
public final class ModelledUnit {
  public static final long NO_STAMP = -1;

  final long start;
  final long end;

  /** Its DTS, or its PTS if it has no other, or {@link #NO_STAMP}. */
  final long stamp;

  /** As {@code FineTime}; 0 if it is not known. */
  final long duration;

  /** How far off a decoding time may be that is worked out from the durations before it. */
  final long uncertainty;

  final Format format;
  @Nullable ModelledUnit next;

  /** Of its first byte. */
  long arrival;

  /** It is decoded between these times. Each check takes the one that favours the stream. */
  long earliest;

  long latest;

  public ModelledUnit(
      long start, long end, long stamp, long duration, long uncertainty, Format format) {
    this.start = start;
    this.end = end;
    this.stamp = stamp;
    this.duration = duration;
    this.uncertainty = uncertainty;
    this.format = format;
  }

  long due() {
    return earliest + (latest - earliest) / 2;
  }
}
