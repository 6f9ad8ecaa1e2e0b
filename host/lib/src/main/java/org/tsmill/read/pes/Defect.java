package org.tsmill.read.pes;

import java.io.IOException;

/** What can be wrong with one PID's packets. */
public enum Defect {
  GAP,
  REPEATED_PACKET,
  ERRORED_PACKET,
  BAD_SYNC_BYTE,
  SCRAMBLED_PACKET,
  SCRAMBLED_PES,
  BAD_SECTION,
  BAD_PES_HEADER,
  WRONG_PES_LENGTH,
  CUT_PES,
  /** These are counted in bytes. */
  STRAY_BYTES;

  /** Hears of defects, each with the packet in which the first showed. */
  public interface Listener {
    Listener DEAF = (defect, count, packet) -> {};

    void add(Defect defect, long count, long packet) throws IOException;
  }
}
