package org.tsmill.demux.sort;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.tsmill.BadInputException;
import org.tsmill.demux.Damage;
import org.tsmill.demux.spool.Extract;
import org.tsmill.demux.spool.Piece;
import org.tsmill.es.StreamKind;
import org.tsmill.ts.Pid;

/** Holds what was found against what was asked for and what the tables promise, in words. */
public final class Inventory {
  private static final int MOST_LISTED = 24;

  private final Selection selection;
  private final Programs programs;
  private final List<PidContent> tracks;
  private final Map<Integer, List<Extract>> extractsOfPid;

  public Inventory(
      Selection selection, Programs programs, List<PidContent> tracks, List<Extract> extracts) {
    this.selection = selection;
    this.programs = programs;
    this.tracks = tracks;
    extractsOfPid = extracts.stream().collect(groupingBy(Extract::pid));
  }

  /**
   * Refuses a run that lacks something that was asked for, or has nothing to write.
   *
   * @param filtered whether the core dropped PIDs, so that only the tables tell of them
   */
  public void requireSelection(String name, boolean filtered) throws BadInputException {
    int program = selection.program().orElse(-1);
    if (program >= 0 && !programs.hasPmt(program)) {
      String there =
          programs.numbers().isEmpty()
              ? "it has no PAT or PMT; choose by PID from " + contents(false)
              : "its programs are " + list(programs.numbers(), this::describeProgram);
      throw new BadInputException(name + ": has no PMT for program " + program + "; " + there);
    }
    for (int pid : selection.pids()) {
      if (!extractsOfPid.containsKey(pid)) {
        throw new BadInputException(
            name + ": has nothing to extract on PID " + Pid.text(pid) + "; " + there(filtered));
      }
    }
    if (extractsOfPid.isEmpty()) {
      String where = program >= 0 ? " in program " + program : "";
      throw new BadInputException(
          name
              + ": has no stream to extract"
              + where
              + "; "
              + there(false)
              + "; tables are extracted only when their PID is named");
    }
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    warn(
        warnings,
        "listed in a PMT, but with nothing to extract",
        track -> track.declared() != null && !isExtracted(track) && !isScrambled(track));
    warn(
        warnings,
        "scrambled, so not extracted",
        track -> isScrambled(track) && !isExtracted(track));
    warn(
        warnings,
        "in no PMT, so named by content",
        track -> track.declared() == null && extracts(track).stream().anyMatch(e -> !e.sections()));
    warn(warnings, "not what the PMT says, so named by content", this::isMislabelled);
    warn(warnings, "of more than one kind, each in its own file", track -> kinds(track).size() > 1);
    List<Integer> unmapped = programs.numbers().stream().filter(n -> !programs.hasPmt(n)).toList();
    if (selection.isAll() && !unmapped.isEmpty()) {
      warnings.add("in the PAT, but with no PMT: program " + list(unmapped, String::valueOf));
    }
    return warnings;
  }

  private void warn(List<String> warnings, String what, Predicate<PidContent> applies) {
    List<PidContent> found =
        tracks.stream()
            .filter(track -> selection.includes(track.pid(), programs) && applies.test(track))
            .toList();
    if (!found.isEmpty()) {
      warnings.add(what + ": " + list(found, track -> describe(track, true)));
    }
  }

  private String there(boolean filtered) {
    return (filtered ? "its tables list " : "it has ") + contents(filtered);
  }

  private String contents(boolean filtered) {
    List<PidContent> found =
        tracks.stream().filter(t -> t.declared() != null || (!filtered && t.hasPackets())).toList();
    return found.isEmpty()
        ? "no stream"
        : list(
            found, track -> describe(track, !filtered || selection.pids().contains(track.pid())));
  }

  private String describeProgram(int number) {
    return number + (programs.hasPmt(number) ? "" : " (no PMT)");
  }

  private String describe(PidContent track, boolean watched) {
    List<String> facts = new ArrayList<>(kinds(track));
    StreamKind declared = track.declared();
    if (facts.isEmpty() && declared != null) {
      facts.add(declared.title());
    }
    if (track.pid() == Pid.NULL) {
      facts.add("null packets");
    } else if (isScrambled(track)) {
      facts.add("scrambled");
    } else if (watched && !track.hasPackets()) {
      facts.add("no packets");
    } else if (facts.isEmpty() && track.hasSections()) {
      facts.add("tables");
    }
    return Pid.text(track.pid()) + (facts.isEmpty() ? "" : " (" + String.join(", ", facts) + ")");
  }

  private List<Extract> extracts(PidContent track) {
    return extractsOfPid.getOrDefault(track.pid(), List.of());
  }

  private List<Piece> pieces(PidContent track) {
    return extracts(track).stream().flatMap(extract -> extract.pieces().stream()).toList();
  }

  private List<String> kinds(PidContent track) {
    return pieces(track).stream().map(piece -> piece.kind().title()).distinct().toList();
  }

  private boolean isExtracted(PidContent track) {
    return extractsOfPid.containsKey(track.pid());
  }

  private static boolean isScrambled(PidContent track) {
    return track.tally().has(Damage.SCRAMBLED_PACKETS);
  }

  private boolean isMislabelled(PidContent track) {
    return pieces(track).stream()
        .anyMatch(piece -> track.runs().isMislabelled(piece.kind().codec()));
  }

  private static <T> String list(Collection<T> items, Function<T, String> words) {
    String more =
        items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "";
    return items.stream().limit(MOST_LISTED).map(words).collect(joining(", ")) + more;
  }
}
