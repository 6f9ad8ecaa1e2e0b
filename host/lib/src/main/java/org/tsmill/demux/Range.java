package org.tsmill.demux;

/** The bytes of a spool from {@code from} up to {@code to}. */
record Range(long from, long to) {
  long size() {
    return Math.max(0, to - from);
  }

  Range within(Range other) {
    return new Range(Math.max(from, other.from), Math.min(to, other.to));
  }
}
