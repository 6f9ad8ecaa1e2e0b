package org.tsmill.remux;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.tsmill.BadInputException;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Words;
import org.tsmill.schedule.Tables.Table;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Pmt;

/**
 * Forwards the chosen packets as they are, and puts each rebuilt table where the input has its own.
 * Nothing is sent until the program is on the air, and then the PAT and the PMTs come first.
 */
final class Picker implements PacketListener {
  /** Where table_id_extension and section_number are in a section (ISO/IEC 13818-1, 2.4.4.10). */
  private static final int EXTENSION = 3;

  private static final int SECTION_NUMBER = 6;

  private final Intake intake;
  private final Catalogue catalogue;
  private final CommandWriter out;
  private final Runnable onSignOfLife;
  private final TableEditor editor;

  /**
   * The streams' PIDs that have passed and that nobody else has claimed. Their packets go on
   * passing when the tables drop them, since a stream often outlasts its entry, and a PAT may
   * lapse.
   */
  private final BitSet passing = new BitSet();

  private boolean begun;

  Picker(Intake intake, Catalogue catalogue, CommandWriter out, Runnable onSignOfLife)
      throws BadInputException {
    this.intake = intake;
    this.catalogue = catalogue;
    this.out = out;
    this.onSignOfLife = onSignOfLife;
    editor = new TableEditor(List.of(catalogue.listing()));
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    int pid = packet.pid();
    int route = passing.get(pid) ? catalogue.renumbered(pid) : catalogue.route(pid);
    if (catalogue.isSignOfLife(pid)) {
      onSignOfLife.run();
      begin();
    }
    if (route == Catalogue.DROPPED && catalogue.hasTables(pid)) {
      intake.requireTracked(packet);
    }
    if (begun && route != Catalogue.DROPPED) {
      passing.set(pid, pid >= Pid.FIRST_FREE);
      out.forward(route, false, packet.bytes(), packet.bodyOffset() - Words.BYTES, 1);
    } else if (packet.hasPcr() && pid != Pid.NULL && catalogue.clockOf(pid) == pid) {
      sendPcrAlone(packet);
    }
  }

  private void begin() throws IOException {
    if (!begun) {
      begun = true;
      for (Table table : tables()) {
        send(table);
      }
    }
  }

  /** The slot clock stands at 0, so the offset is the PCR. */
  private void sendPcrAlone(ReceivedPacket packet) throws IOException {
    int stream = out.streamOf(catalogue.renumbered(packet.pid()));
    out.offset(stream, packet.pcr());
    if (packet.has(RecordPacket.DISCONTINUITY)) {
      out.newTimeBase(stream);
    } else {
      out.empty(stream, true);
    }
  }

  @Override
  public void section(ReceivedPacket packet, byte[] bytes, boolean crcOk) throws IOException {
    int pid = packet.pid();
    if (!crcOk) {
      return;
    }
    List<Table> before = tables();
    Notice notice = Notice.of(catalogue, pid, bytes, 0);
    if (notice instanceof Notice.Change change) {
      editor.update(0, change.listing());
      releaseClaimedPids();
    } else if (notice instanceof Notice.Events events) {
      send(editor.events(events));
    } else if (notice instanceof Notice.Private other) {
      send(other.table());
    }
    for (Table table : tables()) {
      if (standsFor(table, pid, bytes)
          || before.stream()
              .noneMatch(
                  old ->
                      old.pid() == table.pid() && Arrays.equals(old.section(), table.section()))) {
        send(table);
      }
    }
  }

  private void releaseClaimedPids() throws BadInputException {
    for (int pid : passing.stream().toArray()) {
      boolean listed = catalogue.isInAProgram(pid) || catalogue.isPmtPid(pid);
      passing.set(pid, !listed || catalogue.route(pid) != Catalogue.DROPPED);
    }
  }

  private List<Table> tables() {
    return Stream.concat(editor.tables().programs().stream(), editor.tables().services().stream())
        .toList();
  }

  /** A table goes whole in the place of the input's first section. PMTs may share a PID. */
  private static boolean standsFor(Table table, int pid, byte[] bytes) {
    byte[] own = table.section();
    return table.pid() == pid
        && bytes.length > SECTION_NUMBER
        && bytes[0] == own[0]
        && bytes[SECTION_NUMBER] == 0
        && (own[0] != Pmt.TABLE_ID
            || BigEndian.u16(own, EXTENSION) == BigEndian.u16(bytes, EXTENSION));
  }

  private void send(Table table) throws IOException {
    for (int i = 0; begun && i < CommandWriter.packetsOf(table.section()); i++) {
      out.section(out.streamOf(table.pid()), table.section(), i);
    }
  }
}
