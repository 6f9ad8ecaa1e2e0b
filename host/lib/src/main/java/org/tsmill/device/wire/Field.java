package org.tsmill.device.wire;

/** A bit field of a 64-bit word. */
public record Field(int low, int width) {
  public long max() {
    return (1L << width) - 1;
  }

  public long getLong(long word) {
    return (word >>> low) & max();
  }

  public int get(long word) {
    return (int) getLong(word);
  }

  public boolean isSet(long word) {
    return getLong(word) != 0;
  }

  /** A word with {@code value}, cut to this field's width, in this field. */
  public long of(long value) {
    return (value & max()) << low;
  }

  public long flag(boolean set) {
    return set ? 1L << low : 0;
  }
}
