package org.tsmill.read.pes;

import java.io.IOException;
import java.util.Locale;

/** What can be wrong with one PID's packets. */
public enum Defect {
  GAP("has lost packets"),
  REPEATED_PACKET("repeats a packet"),
  ERRORED_PACKET("has a packet that is marked as errored or is malformed"),
  BAD_SYNC_BYTE("has a packet with a wrong sync byte"),
  SCRAMBLED_PACKET("is scrambled"),
  SCRAMBLED_PES("has scrambled PES packets"),
  BAD_SECTION("has an unfinished section"),
  BAD_PES_HEADER("has a broken PES header"),
  WRONG_PES_LENGTH("has a PES packet with a wrong length"),
  CUT_PES("has a PES packet that the end cuts short"),

  /** These two are counted in bytes. */
  STRAY_BYTES("has %d bytes that are in no PES packet"),
  JUNK("has %d bytes that are in no frame");

  private final String description;

  Defect(String description) {
    this.description = description;
  }

  /** What to say of a PID, after its name. */
  public String describe(long count) {
    return String.format(Locale.ROOT, description, count);
  }

  /** Hears of defects, each with the packet in which the first showed. */
  public interface Listener {
    Listener DEAF = (defect, count, packet) -> {};

    void add(Defect defect, long count, long packet) throws IOException;
  }
}
