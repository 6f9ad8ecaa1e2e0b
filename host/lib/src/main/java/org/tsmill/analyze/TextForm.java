package org.tsmill.analyze;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tsmill.analyze.pass.Analysis;
import org.tsmill.analyze.pass.Cue;
import org.tsmill.analyze.pass.PidState;
import org.tsmill.analyze.pass.ProgramState;
import org.tsmill.io.support.Printable;
import org.tsmill.si.Pmt;
import org.tsmill.ts.Pid;

/** The report as a screen of text. Each part is cut to its share, and says how much is left out. */
final class TextForm {
  private static final int WIDTH = 100;
  private static final int CONTENT_LINES = 14;
  private static final int FAULT_LINES = 10;
  private static final int ASIDE_LINES = 3;

  private final Report report;
  private final Analysis analysis;
  private final Descriptions words;
  private final StringBuilder text = new StringBuilder();

  TextForm(Report report) {
    this.report = report;
    analysis = report.analysis;
    words = new Descriptions(analysis);
    text.append(Printable.of(report.name + ": " + words.overview()));
    text.append(report.complete ? "\n" : ", so far\n");
    report.reception.ifPresent(counts -> text.append(counts.summary()).append('\n'));
    text.append('\n');
    add(contents(), CONTENT_LINES);
    add(analysis.tables.cues.stream().map(TextForm::cue).toList(), ASIDE_LINES);
    add(report.notes().stream().map(note -> "Note: " + note).toList(), ASIDE_LINES);
    text.append('\n');
    indicators();
    add(remarks(), ASIDE_LINES + 1);
    text.append('\n');
    text.append(report.headline()).append(report.faultCount() == 0 ? ".\n" : ":\n");
    add(faults(), FAULT_LINES);
  }

  private List<String> contents() {
    Collection<ProgramState> programs = analysis.lineup.programs();
    if (programs.isEmpty()) {
      return analysis.pidsWithPackets().stream().map(pid -> row(pid, pid.content())).toList();
    }
    boolean brief = programs.stream().mapToInt(p -> 1 + p.streams().size()).sum() > CONTENT_LINES;
    List<String> lines = new ArrayList<>();
    for (ProgramState program : programs) {
      if (brief && programs.size() > 1) {
        lines.add(words.title(program) + ": " + brief(program));
        continue;
      }
      lines.add(words.title(program) + " (" + words.tables(program) + ")");
      for (Pmt.Stream stream : program.streams()) {
        lines.add(row(analysis.pids.get(stream.pid()), words.stream(stream)));
      }
    }
    return lines;
  }

  private String brief(ProgramState program) {
    List<PidState> pids = program.streams().stream().map(s -> analysis.pids.get(s.pid())).toList();
    return program.pmt == null
        ? words.tables(program)
        : words.rate(pids.stream().mapToLong(pid -> pid.packets).sum())
            + (pids.stream().anyMatch(PidState::isScrambled) ? ", scrambled" : "")
            + pids.stream().map(pid -> ", " + pid.content()).distinct().collect(joining());
  }

  private String row(PidState pid, String description) {
    String lead = Descriptions.lead(pid);
    return String.format(
        Locale.ROOT,
        "  %s  %-42s %13s%s",
        Pid.text(pid.number),
        description,
        words.rate(pid.packets),
        lead.isEmpty() ? "" : "  lead " + lead);
  }

  private static String cue(Cue.Sent sent) {
    return "Cue on " + Pid.text(sent.pid()) + " at " + sent.place() + ": " + sent.cue();
  }

  private void indicators() {
    List<Verdict> verdicts = report.verdicts();
    int rows = verdicts.size() / 2;
    for (int i = 0; i < rows; i++) {
      text.append(cell(verdicts.get(i), 22)).append("   ");
      text.append(cell(verdicts.get(rows + i), 33)).append('\n');
    }
  }

  private static String cell(Verdict verdict, int width) {
    String name = verdict.indicator().toString();
    String count =
        verdict.count().isPresent() ? Long.toString(verdict.count().getAsLong()) : "not checked";
    return String.format(Locale.ROOT, "%-4s %s", verdict.indicator().number(), name)
        + " ".repeat(Math.max(1, width + 8 - name.length() - count.length()))
        + count;
  }

  /** Indicators with the same remark share a line. */
  private List<String> remarks() {
    Map<String, List<String>> numbers = new LinkedHashMap<>();
    for (Verdict verdict : report.verdicts()) {
      if (!verdict.remark().isEmpty()) {
        String remark = (verdict.count().isEmpty() ? "not checked: " : "") + verdict.remark();
        numbers.computeIfAbsent(remark, r -> new ArrayList<>()).add(verdict.indicator().number());
      }
    }
    return numbers.entrySet().stream()
        .map(entry -> String.join(", ", entry.getValue()) + " " + entry.getKey())
        .toList();
  }

  /** Where not all fit, each kind of fault shows before any shows for a second PID. */
  private List<String> faults() {
    List<Fault> faults = new ArrayList<>(report.faults());
    if (faults.size() > FAULT_LINES) {
      Map<String, Fault> firsts = new LinkedHashMap<>();
      faults.forEach(fault -> firsts.putIfAbsent(fault.description(), fault));
      faults.sort(Comparator.comparing(fault -> !fault.equals(firsts.get(fault.description()))));
    }
    return faults.stream()
        .map(fault -> String.format(Locale.ROOT, "  %-4s %s", fault.indicator().number(), fault))
        .toList();
  }

  private void add(List<String> lines, int most) {
    int shown = lines.size() <= most ? lines.size() : most - 1;
    for (String line : lines.subList(0, shown)) {
      String safe = Printable.of(line);
      boolean fits = safe.codePointCount(0, safe.length()) <= WIDTH;
      text.append(fits ? safe : safe.substring(0, safe.offsetByCodePoints(0, WIDTH - 3)) + "...");
      text.append('\n');
    }
    if (shown < lines.size()) {
      text.append("  ... and " + (lines.size() - shown) + " more; --json and --html show all\n");
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
