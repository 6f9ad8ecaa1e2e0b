package org.tsmill.remux.plan;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.layout.InputTables;
import org.tsmill.schedule.PidSection;
import org.tsmill.si.Eit;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;
import org.tsmill.ts.Pid;

/** Something other than a packet that an input has for the output, and from when. */
public sealed interface Notice {
  long time();

  /** Gives the catalogue a section whose CRC is right. Null if the output gets nothing for it. */
  static @Nullable Notice of(PidRouter catalogue, int pid, Section section, long time)
      throws BadInputException {
    if (catalogue.accept(pid, section)) {
      return new Change(time, catalogue.listing());
    } else if (catalogue.isPmtPid(pid)) {
      return section.tableId() != Pmt.TABLE_ID && catalogue.namedPids().contains(pid)
          ? new Private(time, new PidSection(catalogue.renumbered(pid), section))
          : null;
    }
    Eit events = pid == Pid.EIT && catalogue.picksEvents() ? Eit.parse(section).orElse(null) : null;
    if (events == null || !events.isActual()) {
      return null;
    }
    OptionalInt program = catalogue.numberOf(events.serviceId());
    return program.isPresent() ? new Events(time, events, program.getAsInt()) : null;
  }

  /** Its tables have changed. */
  record Change(long time, InputTables listing) implements Notice {}

  /** A section of its EIT, on the program that has this number in the output. */
  record Events(long time, Eit eit, int program) implements Notice {}

  /** A private section from a PMT's PID. */
  record Private(long time, PidSection table) implements Notice {}
}
