package org.tsmill.io.net.rtp;

import org.tsmill.io.Reception;

/** A {@link Reception} in the making, which only the receiving thread touches. */
public final class ReceptionCounts {
  boolean rtp;
  long received;
  long reordered;
  long duplicates;
  long late;
  long fecReceived;
  long repaired;
  long lost;
  long restarts;
  long ignored;
  public long overruns;

  public Reception snapshot() {
    return new Reception(
        rtp,
        received,
        reordered,
        duplicates,
        late,
        fecReceived,
        repaired,
        lost,
        restarts,
        ignored,
        overruns);
  }
}
