package org.tsmill.remux;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.tsmill.BadInputException;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Words;
import org.tsmill.layout.TableEditor;
import org.tsmill.remux.input.DemuxedInput;
import org.tsmill.remux.plan.Notice;
import org.tsmill.remux.plan.PidRouter;
import org.tsmill.schedule.PidSection;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;
import org.tsmill.ts.Pid;

/**
 * Forwards the chosen packets as they are, and puts each rebuilt table where the input has its own.
 * Nothing is sent until the program is on the air, and then the PAT and the PMTs come first.
 */
final class Picker implements PacketListener {

  private final DemuxedInput intake;
  private final PidRouter catalogue;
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

  Picker(DemuxedInput intake, PidRouter catalogue, CommandWriter out, Runnable onSignOfLife)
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
    if (route == PidRouter.DROPPED && catalogue.hasTables(pid)) {
      intake.requireTracked(packet);
    }
    if (begun && route != PidRouter.DROPPED) {
      passing.set(pid, pid >= Pid.FIRST_FREE);
      out.forward(route, false, packet.bytes(), packet.bodyOffset() - Words.BYTES, 1);
    } else if (packet.hasPcr() && pid != Pid.NULL && catalogue.clockOf(pid) == pid) {
      sendPcrAlone(packet);
    }
  }

  private void begin() throws IOException {
    if (!begun) {
      begun = true;
      for (PidSection table : tables()) {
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
  public void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    int pid = packet.pid();
    if (!crcOk) {
      return;
    }
    List<PidSection> before = tables();
    Notice notice = Notice.of(catalogue, pid, section, 0);
    if (notice instanceof Notice.Change change) {
      editor.update(0, change.listing());
      releaseClaimedPids();
    } else if (notice instanceof Notice.Events events) {
      send(editor.events(events.eit(), events.program()));
    } else if (notice instanceof Notice.Private other) {
      send(other.table());
    }
    for (PidSection table : tables()) {
      if (standsFor(table, pid, section) || !before.contains(table)) {
        send(table);
      }
    }
  }

  private void releaseClaimedPids() throws BadInputException {
    for (int pid : passing.stream().toArray()) {
      boolean listed = catalogue.isInAProgram(pid) || catalogue.isPmtPid(pid);
      passing.set(pid, !listed || catalogue.route(pid) != PidRouter.DROPPED);
    }
  }

  private List<PidSection> tables() {
    return Stream.concat(editor.tables().programs().stream(), editor.tables().services().stream())
        .toList();
  }

  /** A table goes whole in the place of the input's first section. PMTs may share a PID. */
  private static boolean standsFor(PidSection table, int pid, Section section) {
    Section own = table.section();
    return table.pid() == pid
        && section.tableId() == own.tableId()
        && section.number() == 0
        && (own.tableId() != Pmt.TABLE_ID || own.extension() == section.extension());
  }

  private void send(PidSection table) throws IOException {
    for (int i = 0; begun && i < table.packets(); i++) {
      table.send(out, i);
    }
  }
}
