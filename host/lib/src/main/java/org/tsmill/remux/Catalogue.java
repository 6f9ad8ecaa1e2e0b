package org.tsmill.remux;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.carriage.StreamKind;
import org.tsmill.es.Codec;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Cat;
import org.tsmill.ts.psi.Descriptor;
import org.tsmill.ts.psi.Pat;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.ProgramTracker;
import org.tsmill.ts.psi.Sdt;
import org.tsmill.ts.psi.Section;

/** Follows one input's tables, and so knows which of its packets pass, and under which PID. */
final class Catalogue {
  static final int DROPPED = -1;

  private static final int UNDECIDED = -2;

  private final int input;
  private final Choices choices;
  private final boolean whole;
  private final Renumbering pids;
  private final Renumbering numbers;
  private final ProgramTracker programs = new ProgramTracker();
  private final SortedMap<Integer, Section> cat = new TreeMap<>();
  private final SortedMap<Integer, Section> sdt = new TreeMap<>();
  private final int[] routes = new int[Pid.COUNT];

  /** By each PID of the kept programs, its program's PCR PID. */
  private final Map<Integer, Integer> clocks = new HashMap<>();

  /** The streams of the kept programs that are left out because others are chosen. */
  private final BitSet unchosen = new BitSet();

  private final BitSet signsOfLife = new BitSet();
  private final BitSet pmtPids = new BitSet();
  private final boolean[] video = new boolean[Pid.COUNT];
  private @Nullable Section pat;
  private OptionalInt networkPid = OptionalInt.empty();

  /**
   * If {@code whole}, the whole multiplex passes, with all that no PMT names. Otherwise only
   * programs do, and the SDT is rebuilt.
   */
  Catalogue(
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
  boolean accept(int pid, byte[] bytes) {
    boolean changed = programs.accept(pid, bytes);
    if (changed && pid == Pid.PAT) {
      pat = Section.parse(bytes).orElseThrow();
      networkPid = pat.number() == 0 ? Pat.networkPid(pat) : networkPid;
    } else if (pid == Pid.CAT && bytes[0] == Cat.TABLE_ID) {
      changed = update(cat, bytes);
    } else if (pid == Pid.SDT && bytes[0] == Sdt.TABLE_ID && !whole) {
      changed = update(sdt, bytes);
    }
    if (changed) {
      review();
    }
    return changed;
  }

  private static boolean update(SortedMap<Integer, Section> table, byte[] bytes) {
    Section section = Section.parse(bytes).filter(Section::current).orElse(null);
    if (section == null) {
      return false;
    }
    table.tailMap(section.lastNumber() + 1).clear();
    Section before = table.put(section.number(), section);
    return before == null || !before.body().equals(section.body());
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
        Codec codec = StreamKind.of(pmt, stream).codec();
        video[stream.pid()] |= codec != null && codec.isVideo();
      }
      accessPidsOf(pmt).forEach(pid -> clocks.putIfAbsent(pid, pmt.pcrPid()));
    }
    clocks.remove(Pid.NULL);
    clocks.keySet().forEach(signsOfLife::set);
    for (Descriptor descriptor : needsCat() ? catDescriptors() : List.<Descriptor>of()) {
      descriptor.accessPid().ifPresent(pid -> clocks.putIfAbsent(pid, Pid.NULL));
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
  List<Pmt> kept() {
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

  /** Whether a kept program's PMT says that a PID is of this kind. */
  boolean is(int pid, StreamKind kind) {
    return kept().stream()
        .anyMatch(
            pmt ->
                pmt.streams().stream()
                    .anyMatch(
                        stream -> stream.pid() == pid && StreamKind.of(pmt, stream).equals(kind)));
  }

  /** The PCR PID of the program that a PID is in; {@link Pid#NULL} if there is none. */
  int clockOf(int pid) {
    return clocks.getOrDefault(pid, Pid.NULL);
  }

  /**
   * Whether a PID's packets show that a kept program is on the air. One with no clock may rightly
   * pause for long, so its PMT counts too.
   */
  boolean isSignOfLife(int pid) {
    return signsOfLife.get(pid);
  }

  /** Whether the PCRs on a PID can time what passes. */
  boolean heedsPcrsOf(int pid) {
    return whole || names(pid);
  }

  /** Whether a PID's sections are read. */
  boolean hasTables(int pid) {
    return pid <= Pid.CAT || isPmtPid(pid) || (!whole && (pid == Pid.SDT || pid == Pid.EIT));
  }

  /** Whether a PMT has ever called it video. */
  boolean isVideo(int pid) {
    return video[pid];
  }

  boolean isPmtPid(int pid) {
    return pmtPids.get(pid);
  }

  /** The output's PID for the packets of an input's, or {@link #DROPPED}. */
  int route(int pid) throws BadInputException {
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
  boolean isInAProgram(int pid) {
    return programs.pmts().values().stream()
        .flatMap(pmt -> pmt.streams().stream())
        .anyMatch(stream -> stream.pid() == pid);
  }

  /** Whether the EIT's sections on the kept programs are to be picked out. */
  boolean picksEvents() {
    return !whole && !choices.dropped().contains(Pid.EIT);
  }

  int renumbered(int pid) throws BadInputException {
    return pid == Pid.NULL ? pid : pids.of(input, pid);
  }

  /** The output's number for a program; empty if it does not pass. */
  OptionalInt numberOf(int program) throws BadInputException {
    return kept().stream().anyMatch(pmt -> pmt.program() == program)
        ? OptionalInt.of(numbers.of(input, program))
        : OptionalInt.empty();
  }

  Listing listing() throws BadInputException {
    List<Listing.Program> listed = new ArrayList<>();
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
      listed.add(new Listing.Program(renumbered(programs.pidOf(pmt.program())), renumbered, pmt));
    }
    int nit = whole && networkPid.isPresent() ? route(networkPid.getAsInt()) : DROPPED;
    return new Listing(
        pat == null ? 1 : pat.extension(),
        pat == null ? 0 : pat.version(),
        sdt.isEmpty() ? 0 : Sdt.parse(sdt.values().iterator().next()).networkId(),
        nit == DROPPED ? OptionalInt.empty() : OptionalInt.of(nit),
        listed,
        needsCat() ? renumbered(catDescriptors()) : null,
        whole || choices.dropped().contains(Pid.SDT) ? List.of() : serviceEntries());
  }

  /** A program in the clear that is cut out has no use for EMMs. */
  private boolean needsCat() {
    return !cat.isEmpty()
        && (whole || kept().stream().flatMapToInt(Catalogue::accessPidsOf).findAny().isPresent());
  }

  /** The PIDs of a program's ECMs. */
  private static IntStream accessPidsOf(Pmt pmt) {
    return Stream.concat(
            pmt.descriptors().stream(),
            pmt.streams().stream().flatMap(stream -> stream.descriptors().stream()))
        .flatMapToInt(descriptor -> descriptor.accessPid().stream());
  }

  private List<Descriptor> catDescriptors() {
    return cat.values().stream()
        .flatMap(section -> Cat.parse(section).descriptors().stream())
        .toList();
  }

  private List<Descriptor> renumbered(List<Descriptor> descriptors) throws BadInputException {
    List<Descriptor> renumbered = new ArrayList<>();
    for (Descriptor descriptor : descriptors) {
      OptionalInt pid = descriptor.accessPid();
      if (pid.isEmpty()) {
        renumbered.add(descriptor);
      } else if (!choices.dropped().contains(pid.getAsInt())) {
        renumbered.add(descriptor.withAccessPid(renumbered(pid.getAsInt())));
      }
    }
    return renumbered;
  }

  private List<ByteBuffer> serviceEntries() throws BadInputException {
    List<ByteBuffer> entries = new ArrayList<>();
    for (Section section : sdt.values()) {
      for (ByteBuffer entry : Sdt.entriesOf(section)) {
        OptionalInt number = numberOf(Short.toUnsignedInt(entry.getShort(0)));
        if (number.isPresent()) {
          ByteBuffer copy = ByteBuffer.allocate(entry.remaining()).put(entry).flip();
          entries.add(copy.putShort(0, (short) number.getAsInt()));
        }
      }
    }
    return entries;
  }
}
