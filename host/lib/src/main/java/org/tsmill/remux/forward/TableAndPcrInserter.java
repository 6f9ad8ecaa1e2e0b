package org.tsmill.remux.forward;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.layout.TableEditor;
import org.tsmill.remux.plan.Notice;
import org.tsmill.remux.plan.Slots;
import org.tsmill.schedule.Carousel;
import org.tsmill.schedule.PidSection;
import org.tsmill.schedule.Time;
import org.tsmill.ts.Packet;

/** The packets that a remux adds: its tables, and PCRs where the input's are too far apart. */
final class TableAndPcrInserter {
  private static final long PCR_INTERVAL = 40 * Time.MILLISECOND;

  /** At a variable rate, PCRs are added only to a gap that the standard forbids. */
  private static final long LONGEST_PCR_INTERVAL = 100 * Time.MILLISECOND;

  /** What Bsys takes over a packet, at its least rate (ISO/IEC 13818-1, 2.4.2.3). */
  private static final long TABLE_PACKET_TIME = Time.toCarry(Packet.BODY_SIZE, 80_000);

  /** TBsys empties in this time, so that a round brought forward finds room. */
  private static final long TABLE_REST = 20 * Time.MILLISECOND;

  private static final long SECTION_GAP = Time.MILLISECOND;
  private static final int MAX_SECTIONS = 1024;

  /** The slots' time at the inputs' time 0, which is when the first tables are out. */
  final long origin;

  private final Slots slots;
  private final @Nullable CommandWriter out;
  private final TableEditor editor;
  private final Carousel carousel;
  private final List<Lane> clocks = new ArrayList<>();

  /** Sections that are sent once, the next packet of the first, and when that may go. */
  private final ArrayDeque<PidSection> sections = new ArrayDeque<>();

  private int sectionPacket;
  private long sectionAt;
  private long tableSentAt;

  /** Nothing is due before this. */
  private long nextAt;

  /** Sends the PAT and the PMTs. */
  TableAndPcrInserter(Slots slots, TableEditor editor, @Nullable CommandWriter out)
      throws IOException {
    this.slots = slots;
    this.editor = editor;
    this.out = out;
    List<PidSection> tables = editor.tables().programs();
    int longest = tables.stream().mapToInt(table -> table.packets()).max().orElse(0);
    long jitter = 2L * tables.size() * slots.length();
    long period = Math.max(Carousel.INTERVAL - jitter, Carousel.INTERVAL / 2);
    carousel =
        new Carousel(time -> editor.tables(), Math.max(period, (longest + 2) * TABLE_PACKET_TIME));
    while (!carousel.hasAnnouncedAll()) {
      slots.waitUntil(carousel.readyAt());
      carousel.send(slots.now(), out);
      slots.fill();
    }
    origin = slots.now();
  }

  long nextAt() {
    return nextAt;
  }

  /** From now on, a lane's PCRs must not be far apart. */
  void keepTime(Lane lane) {
    clocks.add(lane);
    lane.pcrSentAt = slots.now();
    nextAt = 0;
  }

  void take(int input, Notice notice) throws BadInputException {
    if (notice instanceof Notice.Change change) {
      editor.update(input, change.listing());
      carousel.bringForward(Math.max(slots.now(), tableSentAt + TABLE_REST), Time.NEVER);
    } else if (sections.size()
        < MAX_SECTIONS) { // They repeat, so one too many is soon made up for.
      sections.add(
          notice instanceof Notice.Events events
              ? editor.events(events.eit(), events.program())
              : ((Notice.Private) notice).table());
    }
    nextAt = 0;
  }

  /** Has the PCR in the next slot, on {@code pid}, tell the lane's time. */
  void setClock(Lane lane, int pid) throws IOException {
    if (out != null && lane.inForce != null) {
      out.offset(out.streamOf(pid), lane.inForce.valueAt(slots.now() - origin) - slots.clock());
    }
    if (pid == lane.pcrPid) {
      lane.pcrSentAt = slots.now();
      nextAt = 0;
    }
  }

  /** Fills the next slot with the most pressing PCR or table, if one is due. */
  boolean doOneIfDue() throws IOException {
    return slots.hasReached(nextAt) && doOne();
  }

  private boolean doOne() throws IOException {
    Lane starved = null;
    long pcrAt = Time.NEVER;
    for (int i = 0; i < clocks.size(); i++) {
      long at = pcrDue(clocks.get(i));
      if (at < pcrAt) {
        starved = clocks.get(i);
        pcrAt = at;
      }
    }
    // The packetizer works out one section's CRC at a time.
    long tableAt = sectionPacket > 0 ? Time.NEVER : carousel.readyAt();
    long onceAt = sections.isEmpty() || carousel.isInSection() ? Time.NEVER : sectionAt;
    nextAt = Math.min(pcrAt, Math.min(tableAt, onceAt));
    if (!slots.hasReached(nextAt)) {
      return false;
    }
    if (starved != null && slots.hasReached(pcrAt)) {
      setClock(starved, starved.pcrPid);
      if (out != null) {
        out.empty(out.streamOf(starved.pcrPid), true);
      }
    } else if (slots.hasReached(tableAt)) {
      tableSentAt = Math.max(slots.now(), tableAt);
      carousel.send(tableSentAt, out);
    } else {
      sendSection();
    }
    slots.fill();
    return true;
  }

  private long pcrDue(Lane lane) {
    if (!editor.isClock(lane.pcrPid) && lane.nextMarkAt() == Time.NEVER) {
      return Time.NEVER;
    } else if (slots.rate() == Slots.VARIABLE) {
      boolean comes = origin + lane.nextMarkAt() <= lane.pcrSentAt + LONGEST_PCR_INTERVAL;
      return lane.pcrSentAt + LONGEST_PCR_INTERVAL + (comes ? Time.TICK : -PCR_INTERVAL / 2);
    }
    // Soon enough to wait for the other clocks' PCRs, and seldom enough to leave room for data.
    long round = clocks.size() * slots.length();
    return lane.pcrSentAt + Math.max(PCR_INTERVAL - round, 3 * round);
  }

  private void sendSection() throws IOException {
    PidSection table = sections.element();
    if (out != null) {
      table.send(out, sectionPacket);
    }
    sectionAt = slots.now() + SECTION_GAP;
    if (++sectionPacket == table.packets()) {
      sectionPacket = 0;
      sections.remove();
    }
  }
}
