package org.tsmill.demux;

/** What the demultiplexer counts when it is wrong with the input. */
public enum Damage {
  SYNC_LOSSES("losses of sync"),
  SKIPPED_BYTES("bytes skipped to find sync"),
  CUT_BYTES("bytes of a cut packet at the end"),
  GAPS("gaps where packets are lost or out of order"),
  REPEATED_PACKETS("repeated packets, left out"),
  ERRORED_PACKETS("packets marked as errored or malformed, left out"),
  BAD_SYNC_BYTES("packets with a wrong sync byte"),
  SCRAMBLED_PACKETS("scrambled packets, left out"),
  SCRAMBLED_PES("scrambled PES packets, written as they are"),
  BAD_SECTIONS("sections that are unfinished or fail their CRC, left out"),
  BAD_PES_HEADERS("broken PES headers"),
  WRONG_PES_LENGTHS("PES packets with a wrong length, written whole"),
  CUT_PES("PES packets cut short by the end, written as far as they go"),
  STRAY_BYTES("bytes before the first PES start or after a broken one, left out");

  private final String title;

  Damage(String title) {
    this.title = title;
  }

  @Override
  public String toString() {
    return title;
  }
}
