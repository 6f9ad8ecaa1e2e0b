package org.tsmill.schedule;

import java.io.IOException;
import java.util.List;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.si.Section;
import org.tsmill.si.Table;
import org.tsmill.ts.Packet;

/** A section, and the PID that it goes on. */
public record PidSection(int pid, Section section) {
  /** Each section of a table. */
  public static List<PidSection> of(int pid, Table table) {
    return table.toSections().stream().map(section -> new PidSection(pid, section)).toList();
  }

  /** How many it fills, with the pointer_field before it. */
  public int packets() {
    return Packet.countFor(1 + section.size());
  }

  public void send(CommandWriter out, int packet) throws IOException {
    out.section(out.streamOf(pid), section, packet);
  }
}
