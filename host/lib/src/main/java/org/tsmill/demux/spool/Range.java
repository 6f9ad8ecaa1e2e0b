package org.tsmill.demux.spool;

/** The bytes of a spool from {@code from} up to {@code to}. */
public record Range(long from, long to) {
  public long size() {
    return Math.max(0, to - from);
  }

  public Range within(Range other) {
    return new Range(Math.max(from, other.from), Math.min(to, other.to));
  }
}
