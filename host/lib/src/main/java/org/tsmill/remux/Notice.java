package org.tsmill.remux;

import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.schedule.Tables;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Crc32;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.Section;

/** Something other than a packet that an input has for the output, and from when. */
sealed interface Notice {
  /** EN 300 468, table 2: the events of this stream's services, now and scheduled. */
  int EIT_PRESENT = 0x4E;

  int EIT_SCHEDULE = 0x50;

  long time();

  /** Gives the catalogue a section whose CRC is right. Null if the output gets nothing for it. */
  static @Nullable Notice of(Catalogue catalogue, int pid, byte[] bytes, long time)
      throws BadInputException {
    int tableId = BigEndian.u8(bytes, 0);
    if (catalogue.accept(pid, bytes)) {
      return new Change(time, catalogue.listing());
    } else if (catalogue.isPmtPid(pid)) {
      if (tableId != Pmt.TABLE_ID && catalogue.namedPids().contains(pid)) {
        byte[] section = Arrays.copyOf(bytes, Math.max(0, bytes.length - Crc32.SIZE));
        return new Private(time, new Tables.Table(catalogue.renumbered(pid), section));
      }
    } else if (pid == Pid.EIT
        && catalogue.picksEvents()
        && (tableId == EIT_PRESENT || (tableId & 0xF0) == EIT_SCHEDULE)) {
      Section section =
          Section.parse(bytes).filter(each -> each.body().remaining() >= 4).orElse(null);
      OptionalInt program =
          section == null ? OptionalInt.empty() : catalogue.numberOf(section.extension());
      if (section != null && program.isPresent()) {
        return new Events(time, section, program.getAsInt());
      }
    }
    return null;
  }

  /** Its tables have changed. */
  record Change(long time, Listing listing) implements Notice {}

  /** A section of its EIT, on the program that has this number in the output. */
  record Events(long time, Section section, int program) implements Notice {}

  /** A private section from a PMT's PID, without its CRC. */
  record Private(long time, Tables.Table table) implements Notice {}
}
