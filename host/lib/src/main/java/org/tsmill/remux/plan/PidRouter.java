package org.tsmill.remux.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.codec.Codec;
import org.tsmill.es.StreamKind;
import org.tsmill.layout.InputTables;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.read.psi.TableChange;
import org.tsmill.remux.input.Survey;
import org.tsmill.si.CaDescriptor;
import org.tsmill.si.Cat;
import org.tsmill.si.Descriptor;
import org.tsmill.si.Pat;
import org.tsmill.si.Pmt;
import org.tsmill.si.Sdt;
import org.tsmill.si.Section;
import org.tsmill.ts.Pid;

/** Follows one input's tables, and so knows which of its packets pass, and under which PID. */
public final class PidRouter {
  public static final int DROPPED = -1;

  private static final int UNDECIDED = -2;
  private static final Pat NO_PAT = new Pat(1, 0, Map.of());

  private final int input;
  private final Choices choices;
  private final boolean whole;
  private final Renumbering pids;
  private final Renumbering numbers;
  private final ProgramTracker programs = new ProgramTracker();

  private final int[] routes = new int[Pid.COUNT];

  /** By each PID of the kept programs, its program's PCR PID. */
  private final Map<Integer, Integer> clocks = new HashMap<>();

  /** The streams of the kept programs that are left out because others are chosen. */
  private final BitSet unchosen = new BitSet();

  private final BitSet signsOfLife = new BitSet();
  private final BitSet pmtPids = new BitSet();
  private final boolean[] video = new boolean[Pid.COUNT];
  private @Nullable Cat cat;
  private @Nullable Sdt sdt;

  /**
   * If {@code whole}, the whole multiplex passes, with all that no PMT names. Otherwise only
   * programs do, and the SDT is rebuilt.
   */
  PidRouter(
      int input,
      Survey survey,
      Choices choices,
      boolean whole,
      Renumbering pids,
      Renumbering numbers) {
    this.input = input;
    this.choices = choices;
    this.whole = whole;
    this.pids = pids;
    this.numbers = numbers;
    survey.firstSections().forEach(found -> accept(found.pid(), found.section()));
    review();
  }

  /** Takes any section whose CRC is right, and returns whether the listing may have changed. */
  public boolean accept(int pid, Section section) {
    TableChange change = programs.accept(pid, section);
    boolean changed = change != null;
    // A new version of the same content changes nothing in the output.
    if (change != null && change.part() instanceof Cat) {
      Cat before = cat;
      cat = programs.cat().orElseThrow();
      changed = before == null || !before.descriptors().equals(cat.descriptors());
    } else if (change != null && change.part() instanceof Sdt) {
      Sdt before = sdt;
      sdt = whole ? null : programs.sdt().orElseThrow();
      changed =
          sdt != null
              && (before == null
                  || before.originalNetworkId() != sdt.originalNetworkId()
                  || !before.services().equals(sdt.services()));
    }
    if (changed) {
      review();
    }
    return changed;
  }

  private void review() {
    Arrays.fill(routes, UNDECIDED);
    pmtPids.clear();
    programs.pmtPids().values().forEach(pmtPids::set);
    clocks.clear();
    unchosen.clear();
    signsOfLife.clear();
    choices.streams().forEach(signsOfLife::set);
    for (Pmt pmt : kept()) {
      pmtPids.set(programs.pidOf(pmt.program()));
      clocks.put(pmt.pcrPid(), pmt.pcrPid());
      if (pmt.pcrPid() == Pid.NULL) {
        signsOfLife.set(programs.pidOf(pmt.program()));
      }
      for (Pmt.Stream stream : pmt.streams()) {
        clocks.putIfAbsent(stream.pid(), pmt.pcrPid());
        unchosen.set(stream.pid(), !isChosen(stream));
        video[stream.pid()] |= StreamKind.of(pmt, stream).isFramedVideo();
      }
      accessPidsOf(pmt).forEach(pid -> clocks.putIfAbsent(pid, pmt.pcrPid()));
    }
    clocks.remove(Pid.NULL);
    clocks.keySet().forEach(signsOfLife::set);
    if (needsCat()) {
      accessPidsIn(catDescriptors().stream()).forEach(pid -> clocks.putIfAbsent(pid, Pid.NULL));
    }
    clocks.remove(Pid.NULL);
  }

  /** The programs that have a PMT. */
  Set<Integer> available() {
    return programs.pmts().keySet();
  }

  /** Those that the PAT lists, but that have none. */
  List<Integer> withoutPmt() {
    return programs.pmtPids().keySet().stream()
        .filter(each -> !available().contains(each))
        .toList();
  }

  /** The PMTs of the programs that pass, as the input has them. */
  public List<Pmt> kept() {
    return programs.pmts().values().stream()
        .filter(pmt -> choices.programs().isEmpty() || choices.programs().contains(pmt.program()))
        .filter(pmt -> !choices.dropped().contains(programs.pidOf(pmt.program())))
        .filter(
            pmt -> choices.streams().isEmpty() || pmt.streams().stream().anyMatch(this::isChosen))
        .toList();
  }

  private boolean isChosen(Pmt.Stream stream) {
    return choices.streams().isEmpty() || choices.streams().contains(stream.pid());
  }

  private boolean isLeftOut(int pid) {
    return choices.dropped().contains(pid) || unchosen.get(pid);
  }

  /** The PIDs that those programs and the CAT name, and that the output will have. */
  SortedSet<Integer> namedPids() {
    SortedSet<Integer> named = new TreeSet<>(clocks.keySet());
    named.removeIf(pid -> isLeftOut(pid) && clockOf(pid) != pid);
    kept().forEach(pmt -> named.add(programs.pidOf(pmt.program())));
    return named;
  }

  /** Whether the PAT, the CAT or a kept program's PMT names a PID. */
  boolean names(int pid) {
    return clocks.containsKey(pid) || isPmtPid(pid);
  }

  /** Whether a kept program's PMT says that a PID holds this codec. */
  public boolean is(int pid, Codec codec) {
    return kept().stream()
        .anyMatch(
            pmt ->
                pmt.streams().stream()
                    .anyMatch(
                        stream ->
                            stream.pid() == pid && StreamKind.of(pmt, stream).codec() == codec));
  }

  /** The PCR PID of the program that a PID is in; {@link Pid#NULL} if there is none. */
  public int clockOf(int pid) {
    return clocks.getOrDefault(pid, Pid.NULL);
  }

  /**
   * Whether a PID's packets show that a kept program is on the air. One with no clock may rightly
   * pause for long, so its PMT counts too.
   */
  public boolean isSignOfLife(int pid) {
    return signsOfLife.get(pid);
  }

  /** Whether the PCRs on a PID can time what passes. */
  public boolean heedsPcrsOf(int pid) {
    return whole || names(pid);
  }

  /** Whether a PID's sections are read. */
  public boolean hasTables(int pid) {
    return pid <= Pid.CAT || isPmtPid(pid) || (!whole && (pid == Pid.SDT || pid == Pid.EIT));
  }

  /** Whether a PMT has ever called it video. */
  public boolean isVideo(int pid) {
    return video[pid];
  }

  public boolean isPmtPid(int pid) {
    return pmtPids.get(pid);
  }

  /** The output's PID for the packets of an input's, or {@link #DROPPED}. */
  public int route(int pid) throws BadInputException {
    if (routes[pid] == UNDECIDED) {
      if (isLeftOut(pid) || pid <= Pid.CAT || pid == Pid.NULL || isPmtPid(pid)) {
        routes[pid] = DROPPED;
      } else if (clocks.containsKey(pid)
          || choices.streams().contains(pid)
          || (whole && !isInAProgram(pid))) {
        routes[pid] = renumbered(pid);
      } else {
        routes[pid] = pid == Pid.TDT && input == 0 && !whole ? pid : DROPPED;
      }
    }
    return routes[pid];
  }

  /** Whether any PMT lists a PID as a stream. */
  public boolean isInAProgram(int pid) {
    return programs.pmts().values().stream()
        .flatMap(pmt -> pmt.streams().stream())
        .anyMatch(stream -> stream.pid() == pid);
  }

  /** Whether the EIT's sections on the kept programs are to be picked out. */
  public boolean picksEvents() {
    return !whole && !choices.dropped().contains(Pid.EIT);
  }

  public int renumbered(int pid) throws BadInputException {
    return pid == Pid.NULL ? pid : pids.of(input, pid);
  }

  /** The output's number for a program; empty if it does not pass. */
  OptionalInt numberOf(int program) throws BadInputException {
    return kept().stream().anyMatch(pmt -> pmt.program() == program)
        ? OptionalInt.of(numbers.of(input, program))
        : OptionalInt.empty();
  }

  public InputTables listing() throws BadInputException {
    List<InputTables.Entry> listed = new ArrayList<>();
    for (Pmt pmt : kept()) {
      List<Pmt.Stream> streams = new ArrayList<>();
      for (Pmt.Stream stream : pmt.streams()) {
        if (!isLeftOut(stream.pid())) {
          streams.add(
              new Pmt.Stream(
                  stream.type(), renumbered(stream.pid()), renumbered(stream.descriptors())));
        }
      }
      Pmt renumbered =
          new Pmt(
              numbers.of(input, pmt.program()),
              pmt.version(),
              renumbered(pmt.pcrPid()),
              renumbered(pmt.descriptors()),
              streams);
      listed.add(new InputTables.Entry(renumbered(programs.pidOf(pmt.program())), renumbered, pmt));
    }
    Pat pat = programs.pat().orElse(NO_PAT);
    int nit = whole && pat.networkPid().isPresent() ? route(pat.networkPid().getAsInt()) : DROPPED;
    return new InputTables(
        pat.transportStreamId(),
        pat.version(),
        sdt == null ? 0 : sdt.originalNetworkId(),
        nit == DROPPED ? OptionalInt.empty() : OptionalInt.of(nit),
        listed,
        needsCat() ? renumbered(catDescriptors()) : null,
        choices.dropped().contains(Pid.SDT) ? List.of() : services());
  }

  /** A program in the clear that is cut out has no use for EMMs. */
  private boolean needsCat() {
    return cat != null
        && (whole || kept().stream().flatMapToInt(PidRouter::accessPidsOf).findAny().isPresent());
  }

  /** The PIDs of a program's ECMs. */
  private static IntStream accessPidsOf(Pmt pmt) {
    return accessPidsIn(
        Stream.concat(
            pmt.descriptors().stream(),
            pmt.streams().stream().flatMap(stream -> stream.descriptors().stream())));
  }

  private static IntStream accessPidsIn(Stream<Descriptor> descriptors) {
    return descriptors
        .filter(CaDescriptor.class::isInstance)
        .mapToInt(each -> ((CaDescriptor) each).pid());
  }

  private List<Descriptor> catDescriptors() {
    return cat == null ? List.of() : cat.descriptors();
  }

  private List<Descriptor> renumbered(List<Descriptor> descriptors) throws BadInputException {
    List<Descriptor> renumbered = new ArrayList<>();
    for (Descriptor descriptor : descriptors) {
      if (!(descriptor instanceof CaDescriptor access)) {
        renumbered.add(descriptor);
      } else if (!choices.dropped().contains(access.pid())) {
        renumbered.add(access.withPid(renumbered(access.pid())));
      }
    }
    return renumbered;
  }

  private List<Sdt.Service> services() throws BadInputException {
    List<Sdt.Service> services = new ArrayList<>();
    for (Sdt.Service service : sdt == null ? List.<Sdt.Service>of() : sdt.services()) {
      numberOf(service.id()).ifPresent(number -> services.add(service.withId(number)));
    }
    return services;
  }
}
