package org.tsmill.player;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tsmill.carriage.StreamKind;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.Codec;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.ProgramTracker;

/** What a transport stream has to play, by its tables and by what its PIDs have carried. */
final class Lineup {
  /** A program's streams, as chosen. */
  record Selection(Menu menu, Offer offer) {}

  private final ProgramTracker tracker = new ProgramTracker();
  private final Pids pids = new Pids();

  /** The codecs that the PIDs which no table explains have shown by their content. */
  private final SortedMap<Integer, Codec> shown = new TreeMap<>();

  private final IdentityHashMap<Pmt, Offer> offers = new IdentityHashMap<>();

  /** Returns whether the programs changed. */
  boolean accept(int pid, byte[] section) {
    boolean changed = tracker.accept(pid, section);
    if (changed && offers.size() > 2 * tracker.pmts().size()) {
      offers.clear(); // Most are of old versions.
    }
    return changed;
  }

  /** Returns whether the packet is the first sign of what its PID carries. */
  boolean note(ReceivedPacket packet) {
    return pids.note(packet);
  }

  /**
   * What to play, if that can be told yet: the wanted program, or else the first that is clear.
   *
   * @param patient whether to wait for tables and streams that have not come
   */
  @Nullable Selection select(Choice choice, boolean patient) {
    boolean any = choice.program() == Choice.ANY;
    if (patient && any && !tracker.hasPat()) {
      return null;
    }
    for (int number : any ? numbers() : List.of(choice.program())) {
      Offer offer = offerOf(number);
      if (patient && (offer == null || !offer.isSettled(choice, pids))) {
        return null;
      } else if (isPlayable(number)) {
        return selectionOf(number, choice);
      }
    }
    return any && !patient ? selectionOf(Choice.ANY, choice) : null;
  }

  /** A program as it now stands; for {@link Choice#ANY}, the streams that are in none. */
  @Nullable Selection selectionOf(int number, Choice choice) {
    Offer offer =
        number == Choice.ANY && !shown.isEmpty() ? Offer.unlisted(shown) : offerOf(number);
    if (offer == null) {
      return null;
    }
    List<Integer> playable = numbers().stream().filter(this::isPlayable).toList();
    return new Selection(Menu.of(playable, number, offer.tracks(), choice, pids::isClear), offer);
  }

  /** The program that is playing. Streams that were in none may have been listed since. */
  int programOf(Menu menu) {
    if (menu.program() != Choice.ANY) {
      return menu.program();
    }
    Set<Integer> playing = menu.playing().stream().map(Track::id).collect(Collectors.toSet());
    return numbers().stream()
        .filter(number -> tracksOf(number).stream().map(Track::id).anyMatch(playing::contains))
        .findFirst()
        .orElse(Choice.ANY);
  }

  /** Looks at the content of the PIDs that no table explains. */
  void probe(Backlog backlog) {
    BitSet explained = new BitSet();
    for (Pmt pmt : tracker.pmts().values()) {
      for (Pmt.Stream stream : pmt.streams()) {
        if (!pids.isMedia(stream.pid()) || Codecs.canDecode(StreamKind.of(pmt, stream))) {
          explained.set(stream.pid());
        }
      }
    }
    shown.putAll(backlog.codecsOf(pid -> !explained.get(pid) && !shown.containsKey(pid)));
    offers.clear();
  }

  /** Whether the tables say that there is no such program. */
  boolean rulesOut(int program) {
    return program != Choice.ANY && tracker.hasPat() && !numbers().contains(program);
  }

  /** Why nothing can be played. */
  String lack(int program) {
    boolean any = program == Choice.ANY;
    if (!any && !numbers().contains(program)) {
      String others = numbers().stream().map(String::valueOf).collect(Collectors.joining(", "));
      return "has no program " + program + (others.isEmpty() ? "" : "; it has " + others);
    }
    boolean locked =
        any ? pids.anyIsScrambled() : tracksOf(program).stream().anyMatch(pids::isScrambled);
    return (any ? "" : "program " + program + " ")
        + (locked
            ? "is scrambled, and has no clear video or audio"
            : "has no video or audio that can be decoded")
        + "; 'tsmill analyze' lists what it holds";
  }

  private SortedSet<Integer> numbers() {
    SortedSet<Integer> numbers = new TreeSet<>(tracker.pmtPids().keySet());
    numbers.addAll(tracker.pmts().keySet());
    return numbers;
  }

  private boolean isPlayable(int program) {
    return tracksOf(program).stream().anyMatch(pids::isClear);
  }

  private List<Track> tracksOf(int program) {
    Offer offer = offerOf(program);
    return offer == null ? List.of() : offer.tracks();
  }

  private @Nullable Offer offerOf(int program) {
    Pmt pmt = tracker.pmts().get(program);
    return pmt == null ? null : offers.computeIfAbsent(pmt, key -> Offer.of(key, shown));
  }
}
