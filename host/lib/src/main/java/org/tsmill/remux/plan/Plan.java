package org.tsmill.remux.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tsmill.BadInputException;
import org.tsmill.layout.InputTables;
import org.tsmill.remux.RemuxReport;
import org.tsmill.remux.input.DemuxedInput;
import org.tsmill.remux.input.Survey;
import org.tsmill.si.Pmt;
import org.tsmill.ts.Pid;

/** Holds the user's choices against what the inputs have, and settles clashes in their order. */
public final class Plan {
  /** Stands for every input. */
  public static final int ANY = -1;

  /** A choice of {@code number} in one input, or in {@link #ANY}. */
  public record Choice(int input, int number, int newNumber) {}

  public final Renumbering pids = new Renumbering("PIDs", 0x100, 0x1FFA);
  public final List<DemuxedInput> intakes;
  public final List<PidRouter> catalogues = new ArrayList<>();

  private final Renumbering numbers = new Renumbering("programs", 1, 0xFFFF);
  private final List<Choices> choices = new ArrayList<>();

  Plan(
      List<DemuxedInput> intakes,
      List<Choice> programs,
      List<Choice> streams,
      List<Choice> maps,
      Consumer<String> warnings)
      throws BadInputException {
    this.intakes = intakes;
    boolean whole = intakes.size() == 1 && programs.isEmpty() && streams.isEmpty();
    for (int i = 0; i < intakes.size(); i++) {
      Choices own = new Choices();
      Survey survey = intakes.get(i).survey;
      Set<Integer> available = survey.firstPrograms();
      for (Choice choice : programs) {
        if (choice.input() == i || (choice.input() == ANY && available.contains(choice.number()))) {
          own.programs().add(choice.number());
        }
      }
      for (Choice choice : streams) {
        if (choice.input() == i || choice.input() == ANY) {
          own.streams().add(choice.number());
        }
      }
      for (Choice choice : maps) {
        if (choice.newNumber() == Pid.NULL && (choice.input() == i || choice.input() == ANY)) {
          own.dropped().add(choice.number());
        }
      }
      choices.add(own);
      catalogues.add(new PidRouter(i, survey, own, whole, pids, numbers));
    }
    checkPrograms(programs);
    pids.withhold(whole ? Pid.CAT + 1 : Pid.FIRST_FREE);
    numbers.withhold(1);
    for (Choice map : maps) {
      choose(map, warnings);
    }
    for (int i = 0; i < intakes.size(); i++) {
      PidRouter catalogue = catalogues.get(i);
      catalogue.namedPids().forEach(pids::expect);
      catalogue.kept().forEach(pmt -> numbers.expect(pmt.program()));
      checkMap(i);
      checkStreams(i, warnings);
      if (choices.get(i).programs().isEmpty()
          && streams.isEmpty()
          && !catalogue.withoutPmt().isEmpty()) {
        warnings.accept(
            name(i)
                + ": left out of the PAT until their PMTs come: programs "
                + list(catalogue.withoutPmt()));
      }
    }
  }

  private void checkPrograms(List<Choice> programs) throws BadInputException {
    for (Choice choice : programs) {
      if (inputsOf(choice)
          .noneMatch(i -> catalogues.get(i).available().contains(choice.number()))) {
        throw new BadInputException(
            "there is no program "
                + choice.number()
                + " with a PMT: "
                + inputsOf(choice).mapToObj(this::describe).collect(Collectors.joining("; ")));
      }
    }
    boolean fromAny = programs.stream().anyMatch(choice -> choice.input() == ANY);
    for (int i = 0; i < intakes.size(); i++) {
      if (fromAny && choices.get(i).programs().isEmpty()) {
        throw new BadInputException(
            "no program is picked from "
                + name(i)
                + "; to pick from one input only, give its place too, as in --program 1:"
                + programs.get(0).number());
      }
      if (intakes.size() > 1 && catalogues.get(i).available().isEmpty()) {
        throw new BadInputException(name(i) + ": has no PMT, and so no program to merge");
      }
    }
  }

  private void checkStreams(int input, Consumer<String> warnings) throws BadInputException {
    Set<Integer> chosen = choices.get(input).streams();
    PidRouter catalogue = catalogues.get(input);
    List<Integer> missing = chosen.stream().filter(pid -> !catalogue.names(pid)).toList();
    String where = choices.get(input).programs().isEmpty() ? "" : " of the chosen programs";
    String complaint = name(input) + ": no PMT" + where + " has a stream on PID ";
    if (!chosen.isEmpty() && catalogue.kept().isEmpty()) {
      throw new BadInputException(complaint + pidList(chosen));
    } else if (!missing.isEmpty()) {
      warnings.accept(complaint + pidList(missing) + "; it is kept if it comes");
    }
  }

  /** A map for any input is for the first that has the PID. */
  private void choose(Choice map, Consumer<String> warnings) throws BadInputException {
    OptionalInt found =
        inputsOf(map)
            .filter(
                i ->
                    intakes.get(i).survey.hasPackets(map.number())
                        || catalogues.get(i).names(map.number()))
            .findFirst();
    if (found.isEmpty()) {
      warnings.accept(
          "PID "
              + Pid.text(map.number())
              + " is not in the input's tables, nor in its first second");
    }
    int input = found.orElse(Math.max(0, map.input()));
    if (map.newNumber() == Pid.NULL) {
      return;
    }
    if (choices.get(input).map().put(map.number(), map.newNumber()) != null) {
      throw new BadInputException("PID " + Pid.text(map.number()) + " is mapped twice");
    }
    if (!pids.choose(input, map.number(), map.newNumber())) {
      throw new BadInputException("two PIDs are mapped to " + Pid.text(map.newNumber()));
    }
  }

  /** A clash within one input is a slip, more likely than a wish to move the other PID. */
  private void checkMap(int input) throws BadInputException {
    Map<Integer, Integer> map = choices.get(input).map();
    for (int target : map.values()) {
      if (!map.containsKey(target) && catalogues.get(input).namedPids().contains(target)) {
        throw new BadInputException(
            name(input) + ": uses PID " + Pid.text(target) + " already; map or drop that one too");
      }
    }
  }

  private IntStream inputsOf(Choice choice) {
    return choice.input() == ANY
        ? IntStream.range(0, intakes.size())
        : IntStream.of(choice.input());
  }

  /** Says which programs an input has. */
  public String describe(int input) {
    Set<Integer> available = catalogues.get(input).available();
    return name(input) + " has " + (available.isEmpty() ? "none" : list(available));
  }

  /** The streams that the tables name now. */
  public List<RemuxReport.Stream> streams() throws BadInputException {
    List<RemuxReport.Stream> streams = new ArrayList<>();
    for (int i = 0; i < catalogues.size(); i++) {
      PidRouter catalogue = catalogues.get(i);
      for (InputTables.Entry program : catalogue.listing().programs()) {
        Pmt original = program.original();
        for (Pmt.Stream stream : original.streams()) {
          int pid = catalogue.route(stream.pid());
          if (pid != PidRouter.DROPPED) {
            String kind = intakes.get(i).survey.content().kindOf(original, stream).title();
            streams.add(
                new RemuxReport.Stream(
                    program.pmt().program(), pid, kind, name(i), original.program(), stream.pid()));
          }
        }
      }
    }
    return streams;
  }

  private String name(int input) {
    return intakes.get(input).source.name();
  }

  private static String pidList(Collection<Integer> pids) {
    return pids.stream().map(Pid::text).collect(Collectors.joining(", "));
  }

  private static String list(Collection<Integer> programs) {
    return programs.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
