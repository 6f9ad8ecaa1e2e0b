package org.tsmill.remux;

import org.tsmill.schedule.Tables;
import org.tsmill.ts.psi.Section;

/** Something other than a packet that an input has for the output, and from when. */
sealed interface Notice {
  long time();

  /** Its tables have changed. */
  record Change(long time, Listing listing) implements Notice {}

  /** A section of its EIT, on the program that has this number in the output. */
  record Events(long time, Section section, int program) implements Notice {}

  /** A private section from a PMT's PID, without its CRC. */
  record Private(long time, Tables.Table table) implements Notice {}
}
