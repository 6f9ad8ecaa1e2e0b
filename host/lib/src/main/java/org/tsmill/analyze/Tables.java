package org.tsmill.analyze;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Pat;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.Sdt;
import org.tsmill.ts.psi.Section;

/** Checks each section, and hands on those that say what is in the stream. */
final class Tables {
  static final int MAX_CUES = 1000;

  private static final int CAT = 0x01;
  private static final int STUFFING = 0x72;
  private static final int TOT = 0x73;

  /** The first cues. One that repeats the last on its PID is not another cue. */
  final List<Cue.Sent> cues = new ArrayList<>();

  long cueCount;
  boolean hasCat;

  /** How many sections of the tables that indicator 2.2 names have come. */
  long crcsChecked;

  private final Map<Integer, Cue> lastCues = new HashMap<>();
  private final Lineup lineup;
  private final Backlog backlog;
  private final Findings findings;
  private final StreamTime time;

  Tables(Lineup lineup, Backlog backlog, Findings findings, StreamTime time) {
    this.lineup = lineup;
    this.backlog = backlog;
    this.findings = findings;
    this.time = time;
  }

  void accept(PidState pid, byte[] bytes, boolean crcOk) {
    int tableId = BigEndian.u8(bytes, 0);
    boolean hasCrc = (bytes[1] < 0 && tableId != STUFFING) || tableId == TOT;
    boolean standard = isStandard(pid, tableId);
    crcsChecked += hasCrc && standard ? 1 : 0;
    if (!crcOk && (hasCrc || tableId == Cue.TABLE_ID)) {
      if (standard) {
        report(Cause.BAD_CRC, pid, bytes.length);
      } else {
        pid.malformed++;
      }
      return;
    }
    pid.tableId = tableId;
    if (pid.number == Pid.PAT && tableId != Pat.TABLE_ID) {
      report(Cause.NOT_A_PAT, pid, bytes.length);
    } else if (pid.number == Pid.CAT && tableId != CAT) {
      report(Cause.NOT_A_CAT, pid, bytes.length);
    } else if (tableId == Cue.TABLE_ID) {
      Cue.parse(bytes).ifPresent(cue -> acceptCue(pid.number, cue));
    } else if (standard && tableId <= Sdt.TABLE_ID) {
      Section.parse(bytes).ifPresent(section -> acceptTable(pid, section, bytes));
    }
  }

  /** Whether a section is, or should be, of one of the tables of MPEG or DVB. */
  private static boolean isStandard(PidState pid, int tableId) {
    return switch (pid.number) {
      case Pid.PAT, Pid.CAT, PidState.NIT, Pid.SDT, PidState.EIT, PidState.TDT -> true;
      default -> pid.carriesPmt || (tableId == Pmt.TABLE_ID && pid.stream == null);
    };
  }

  private void acceptTable(PidState pid, Section section, byte[] bytes) {
    if (pid.number == Pid.PAT) {
      backlog.later(pid.table::endGap);
      lineup.acceptPat(section, bytes);
    } else if (pid.number == Pid.CAT) {
      hasCat = true;
    } else if (section.tableId() == Pmt.TABLE_ID) {
      backlog.later(pid.table::endGap);
      lineup.acceptPmt(pid.number, section, bytes);
    } else if (pid.number == Pid.SDT && section.tableId() == Sdt.TABLE_ID && section.current()) {
      lineup.acceptSdt(section);
    }
  }

  private void acceptCue(int pid, Cue cue) {
    if (!cue.equals(lastCues.put(pid, cue)) && cueCount++ < MAX_CUES) {
      backlog.later(() -> cues.add(new Cue.Sent(pid, time.place(), cue)));
    }
  }

  private void report(Cause cause, PidState pid, int size) {
    backlog.later(() -> findings.add(cause, pid.number, size));
  }
}
