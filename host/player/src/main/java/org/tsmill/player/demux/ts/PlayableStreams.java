package org.tsmill.player.demux.ts;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.StreamKind;
import org.tsmill.player.demux.Choice;
import org.tsmill.player.demux.Menu;
import org.tsmill.player.demux.Track;
import org.tsmill.read.pes.ContentSurvey;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.read.psi.TableChange;
import org.tsmill.si.Pat;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;

/** What a transport stream has to play, by its tables and by what its PIDs have carried. */
final class PlayableStreams {
  /** A program's streams, as chosen. */
  record Selection(Menu menu, Offer offer) {}

  private final ProgramTracker tracker = new ProgramTracker();
  private final SeenPids pids = new SeenPids();

  private final ContentSurvey content = ContentSurvey.following();

  /** The streams that were in no PMT when the wait for one was over. */
  private final SortedMap<Integer, StreamKind> shown = new TreeMap<>();

  private final Map<Integer, Offer> offers = new HashMap<>();

  /** Returns whether the programs changed. */
  boolean accept(int pid, Section section) {
    TableChange change = tracker.accept(pid, section);
    if (change != null && change.part() instanceof Pmt pmt) {
      content.declare(pmt);
      offers.remove(pmt.program());
      return true;
    }
    return change != null && change.part() instanceof Pat;
  }

  /** Returns whether the packet tells something new of what its PID carries. */
  boolean note(ReceivedPacket packet) throws IOException {
    boolean identified = content.packet(packet);
    if (identified) {
      offers.clear();
    }
    return pids.note(packet) || identified;
  }

  /** What comes next continues nothing. */
  void cut() {
    content.cut();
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
      if (patient && (offer == null || !offer.isSettled(choice, pids, content))) {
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

  /** Goes by the content so far, where no table explains it. */
  void probe() throws IOException {
    content.settle();
    shown.putAll(content.unlisted());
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
    return pmt == null ? null : offers.computeIfAbsent(program, key -> Offer.of(pmt, content));
  }
}
