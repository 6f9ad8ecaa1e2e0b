package org.tsmill.es.frame;

/** Splits video at its start codes, 00 00 01, and hands on the first bytes of each syntax unit. */
public abstract class StartCodeFramer implements Framer {
  public static final int MAX_HEAD = 8192;

  public final PictureBorders borders;
  private final Listener listener;
  private final boolean claimsZeroByte;
  private final byte[] head = new byte[MAX_HEAD];
  private int headLength;
  private int headWanted;
  private boolean collecting;
  private boolean onlyZerosSoFar = true;
  private long unitOffset;
  private long headOffset;
  private long pushed;
  private int lastFourBytes = -1;

  /**
   * @param claimsZeroByte whether a zero before a start code goes with the unit after it
   */
  public StartCodeFramer(Listener listener, boolean claimsZeroByte) {
    this.listener = listener;
    this.claimsZeroByte = claimsZeroByte;
    this.borders = new PictureBorders(listener);
  }

  /** How much to keep of a unit that starts with this byte: from 1 to {@link #MAX_HEAD}. */
  public abstract int headSize(int firstByte);

  /**
   * After a unit that starts with this byte, those that start with one from 1 to the result tell
   * nothing, and need not be handed on.
   */
  public int lastAlike(int firstByte) {
    return 0;
  }

  /**
   * Takes a syntax unit.
   *
   * @param offset of its start code
   * @param head its first bytes after the start code
   */
  public abstract void unit(long offset, byte[] head, int length) throws MalformedException;

  @Override
  public final void push(byte[] data, int offset, int length) {
    int end = offset + length;
    long base = pushed - offset;
    int from = offset;
    // These bytes may complete a start code that began in an earlier push.
    int seam = Math.min(end, offset + 3);
    for (int i = offset; i < seam; i++) {
      lastFourBytes = lastFourBytes << 8 | (data[i] & 0xFF);
      if ((lastFourBytes & 0xFFFFFF) == Bytes.START_CODE) {
        collect(data, from, i);
        from = i + 1;
        startUnit(base + from, lastFourBytes == Bytes.START_CODE);
      }
    }
    int code = Bytes.indexOfStartCode(data, offset + 1, end, 0);
    while (code >= 0) {
      collect(data, from, code);
      from = code + 3;
      startUnit(base + from, data[code - 1] == 0);
      code = Bytes.indexOfStartCode(data, from, end, from < end ? lastAlike(data[from] & 0xFF) : 0);
    }
    collect(data, from, end);
    for (int i = Math.max(seam, end - 4); i < end; i++) {
      lastFourBytes = lastFourBytes << 8 | (data[i] & 0xFF);
    }
    pushed += length;
    // Two bytes further on, no start code can begin within the head any more.
    if (headLength > 0 && pushed >= headOffset + headWanted + 2) {
      deliver(pushed);
    }
  }

  @Override
  public final void end() {
    deliver(pushed);
    borders.close(pushed);
  }

  @Override
  public final long settled() {
    return borders.settled();
  }

  private void collect(byte[] data, int from, int to) {
    for (int i = from; onlyZerosSoFar && i < to; i++) {
      onlyZerosSoFar = data[i] == 0;
    }
    if (collecting && from < to) {
      if (headLength == 0) {
        headWanted = headSize(data[from] & 0xFF);
      }
      int count = Math.min(to - from, headWanted - headLength);
      System.arraycopy(data, from, head, headLength, count);
      headLength += count;
    }
  }

  private void startUnit(long afterCode, boolean afterZero) {
    deliver(afterCode - 3);
    // Any number of zeros may open a stream.
    unitOffset = onlyZerosSoFar ? 0 : afterCode - (afterZero && claimsZeroByte ? 4 : 3);
    onlyZerosSoFar = false;
    headOffset = afterCode;
    collecting = true;
  }

  private void deliver(long unitEnd) {
    int length = (int) Math.min(headLength, unitEnd - headOffset);
    headLength = 0;
    collecting = false;
    if (length > 0) {
      try {
        unit(unitOffset, head, length);
      } catch (MalformedException e) {
        listener.damaged(unitOffset);
      }
    }
  }
}
