package org.tsmill.requant;

/**
 * One rewriting of an access unit.
 *
 * @param starts where each slice starts, and last whatever follows them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RewrittenPicture(byte[] bytes, int[] starts) {
  int size() {
    return bytes.length;
  }

  /** With as many slices of a finer version as fit a size, spread evenly. */
  byte[] toppedUp(RewrittenPicture finer, int limit) {
    int slices = starts.length - 1;
    boolean[] taken = new boolean[slices];
    int size = size();
    // The first round holds back a share for the later slices, and the second hands out the rest.
    for (long turn = 0; turn < 2L * slices; turn++) {
      int slice = (int) (turn % slices);
      int extra = finer.length(slice) - length(slice);
      long allowed = size() + (limit - size()) * Math.min(turn + 1, slices) / slices;
      if (!taken[slice] && size + extra <= allowed) {
        taken[slice] = true;
        size += extra;
      }
    }
    byte[] blend = new byte[size];
    int at = starts[0];
    System.arraycopy(bytes, 0, blend, 0, at);
    for (int slice = 0; slice < slices; slice++) {
      RewrittenPicture source = taken[slice] ? finer : this;
      System.arraycopy(source.bytes, source.starts[slice], blend, at, source.length(slice));
      at += source.length(slice);
    }
    System.arraycopy(bytes, starts[slices], blend, at, size - at);
    return blend;
  }

  private int length(int slice) {
    return starts[slice + 1] - starts[slice];
  }
}
