package org.tsmill.requant;

/** Collects the bits of one slice. */
final class BitWriter {
  private int[] words = new int[0];
  private long pending;
  private int position;

  /** Starts afresh, with room for so many bytes. */
  void reset(int capacity) {
    if (words.length <= capacity / Integer.BYTES) {
      words = new int[capacity / 2];
    }
    position = 0;
  }

  /** In bits. */
  int position() {
    return position;
  }

  /** Up to 32 bits, with none set above them. */
  void put(long bits, int count) {
    pending = pending << count | bits;
    words[position >>> 5] = (int) (pending << -((position & 31) + count) >>> 32);
    position += count;
  }

  void put(int token) {
    put(token >>> Vlc.LENGTH_BITS, token & Vlc.LENGTH_MASK);
  }

  void put(int[] tokens, int count) {
    int[] words = this.words;
    long pending = this.pending;
    int position = this.position;
    for (int i = 0; i < count; i++) {
      int length = tokens[i] & Vlc.LENGTH_MASK;
      pending = pending << length | tokens[i] >>> Vlc.LENGTH_BITS;
      words[position >>> 5] = (int) (pending << -((position & 31) + length) >>> 32);
      position += length;
    }
    this.pending = pending;
    this.position = position;
  }

  /** Copies the bits between two positions. */
  void copy(BitReader in, int from, int to) {
    for (int at = from; at < to; at += 32) {
      int count = Math.min(32, to - at);
      put(BitReader.window(in.words, at) >>> -count, count);
    }
  }

  /** Pads to a whole byte and hands all over. Up to three bytes after those are overwritten. */
  void drainTo(byte[] target, int offset) {
    put(0, -position & 31);
    for (int i = 0, at = offset; i < position >>> 5; i++, at += Integer.BYTES) {
      int word = words[i];
      target[at] = (byte) (word >>> 24);
      target[at + 1] = (byte) (word >>> 16);
      target[at + 2] = (byte) (word >>> 8);
      target[at + 3] = (byte) word;
    }
  }
}
