package org.tsmill.analyze.pass;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tsmill.analyze.findings.Cause;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.si.Cat;
import org.tsmill.si.Pat;
import org.tsmill.si.Pmt;
import org.tsmill.si.Sdt;
import org.tsmill.si.Section;
import org.tsmill.si.SpliceInfo;
import org.tsmill.ts.Pid;

/** Checks each section, and hands on those that say what is in the stream. */
public final class SectionChecks {
  static final int MAX_CUES = 1000;

  /** The first cues. One that repeats the last on its PID is not another cue. */
  public final List<Cue.Sent> cues = new ArrayList<>();

  public long cueCount;
  public boolean hasCat;

  /** How many sections of the tables that indicator 2.2 names have come. */
  public long crcsChecked;

  private final Map<Integer, Cue> lastCues = new HashMap<>();
  private final ProgramLineup lineup;
  private final Backlog backlog;
  private final Findings findings;
  private final StreamTime time;

  SectionChecks(ProgramLineup lineup, Backlog backlog, Findings findings, StreamTime time) {
    this.lineup = lineup;
    this.backlog = backlog;
    this.findings = findings;
    this.time = time;
  }

  void accept(PidState pid, Section section, boolean crcOk) throws IOException {
    int tableId = section.tableId();
    boolean standard = isStandard(pid, tableId);
    crcsChecked += section.hasCrc() && standard ? 1 : 0;
    if (!crcOk && section.hasCrc()) {
      if (standard) {
        report(Cause.BAD_CRC, pid, section.size());
      } else {
        pid.malformed++;
      }
      return;
    }
    pid.tableId = tableId;
    if (pid.number == Pid.PAT && tableId != Pat.TABLE_ID) {
      report(Cause.NOT_A_PAT, pid, section.size());
    } else if (pid.number == Pid.CAT && tableId != Cat.TABLE_ID) {
      report(Cause.NOT_A_CAT, pid, section.size());
    } else if (tableId == SpliceInfo.TABLE_ID) {
      Cue.of(section).ifPresent(cue -> acceptCue(pid.number, cue));
    } else if (standard && section.isLongForm()) {
      acceptTable(pid, section);
    }
  }

  /** Whether a section is, or should be, of one of the tables of MPEG or DVB. */
  private static boolean isStandard(PidState pid, int tableId) {
    return switch (pid.number) {
      case Pid.PAT, Pid.CAT, Pid.NIT, Pid.SDT, Pid.EIT, Pid.TDT -> true;
      default -> pid.carriesPmt || (tableId == Pmt.TABLE_ID && pid.stream == null);
    };
  }

  private void acceptTable(PidState pid, Section section) throws IOException {
    if (pid.number == Pid.CAT) {
      hasCat = true;
    } else if (pid.number == Pid.PAT || section.tableId() == Pmt.TABLE_ID) {
      backlog.later(pid.table::endGap);
      lineup.accept(pid.number, section);
    } else if (section.tableId() == Sdt.TABLE_ID) {
      lineup.accept(pid.number, section);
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
