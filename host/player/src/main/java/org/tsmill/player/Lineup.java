package org.tsmill.player;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tsmill.carriage.StreamKind;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.Codec;
import org.tsmill.ts.Pes;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Descriptor;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.ProgramTracker;

/** What a transport stream has to play, by its tables and by what its PIDs have carried. */
final class Lineup {
  private static final int PES_SCRAMBLING = 0x3000;

  /** A program's streams, as chosen. */
  record Selection(Menu menu, Map<Track, StreamKind> kinds, int pcrPid) {}

  private final ProgramTracker tracker = new ProgramTracker();
  private final BitSet clear = new BitSet();
  private final BitSet scrambled = new BitSet();

  /** The PIDs whose stream_id says audio or video, and the codecs that their content has shown. */
  private final BitSet media = new BitSet();

  private final Map<Integer, Codec> shown = new HashMap<>();

  /** Returns whether the programs changed. */
  boolean accept(int pid, byte[] section) {
    return tracker.accept(pid, section);
  }

  /** Returns whether the packet is the first sign of what its PID carries. */
  boolean note(ReceivedPacket packet) {
    int pid = packet.pid();
    boolean opens = packet.hasPesHeader();
    boolean hidden =
        (packet.has(RecordPacket.SCRAMBLING) && !packet.has(RecordPacket.ERROR))
            || (opens && (packet.pesHeader(RecordPes.FLAGS) & PES_SCRAMBLING) != 0);
    BitSet kind = hidden ? scrambled : clear;
    if ((!opens && !hidden) || kind.get(pid)) {
      return false;
    }
    kind.set(pid);
    int streamId = opens ? packet.pesHeader(RecordPes.STREAM_ID) : 0;
    media.set(pid, streamId >= Pes.AUDIO && streamId < Pes.VIDEO + 16);
    return true;
  }

  /**
   * What to play, if that can be told yet: the wanted program, or else the first that is clear.
   *
   * @param patient whether to wait for tables and streams that have not come
   */
  @Nullable Selection select(Choice choice, boolean patient) {
    if (patient && choice.program() == Choice.ANY && !tracker.hasPat()) {
      return null;
    }
    for (int number : choice.program() == Choice.ANY ? numbers() : List.of(choice.program())) {
      Selection selection = selectionOf(number, choice);
      List<Track> playing = selection == null ? List.of() : selection.menu.playing();
      if (patient && (selection == null || !isSettled(tracker.pmts().get(number), playing))) {
        return null;
      } else if (playing.stream().anyMatch(this::isClear)) {
        return selection;
      }
    }
    return null;
  }

  /** A program as its PMT now stands; null if it has none. */
  @Nullable Selection selectionOf(int number, Choice choice) {
    Pmt pmt = tracker.pmts().get(number);
    return pmt == null ? null : selection(number, kindsOf(pmt), pmt.pcrPid(), choice);
  }

  /** Looks at the content of the PIDs that no table explains. */
  void probe(Backlog backlog) {
    for (int pid : clear.stream().toArray()) {
      Codec codec = shown.containsKey(pid) || isExplained(pid) ? null : backlog.codecOf(pid);
      if (codec != null) {
        shown.put(pid, codec);
      }
    }
  }

  /** The streams that only their content tells of, as one program; null if there is none. */
  @Nullable Selection selectUnlisted(Choice choice) {
    Map<Track, StreamKind> kinds = new LinkedHashMap<>();
    for (Map.Entry<Integer, Codec> stream : new TreeMap<>(shown).entrySet()) {
      StreamKind kind = StreamKind.of(stream.getValue());
      kinds.put(track(stream.getKey(), kind, ""), kind);
    }
    return kinds.isEmpty() ? null : selection(Choice.ANY, kinds, Pid.NULL, choice);
  }

  /** Whether the tables say that there is no such program. */
  boolean rulesOut(int program) {
    return program != Choice.ANY && tracker.hasPat() && !numbers().contains(program);
  }

  /** Why nothing can be played. */
  String lack(Choice choice) {
    int program = choice.program();
    if (program != Choice.ANY && !numbers().contains(program)) {
      String others = numbers().stream().map(String::valueOf).collect(Collectors.joining(", "));
      return "has no program " + program + (others.isEmpty() ? "" : "; it has " + others);
    }
    boolean locked =
        program == Choice.ANY
            ? !scrambled.isEmpty()
            : tracksOf(program).anyMatch(track -> scrambled.get(track.id()));
    return (program == Choice.ANY ? "" : "program " + program + " ")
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

  /** The programs that have been seen to carry clear video or audio. */
  List<Integer> playable() {
    return numbers().stream().filter(number -> tracksOf(number).anyMatch(this::isClear)).toList();
  }

  private Stream<Track> tracksOf(int program) {
    Pmt pmt = tracker.pmts().get(program);
    return pmt == null ? Stream.empty() : kindsOf(pmt).keySet().stream();
  }

  private Selection selection(
      int program, Map<Track, StreamKind> kinds, int pcrPid, Choice choice) {
    List<Track> tracks = List.copyOf(kinds.keySet());
    return new Selection(
        Menu.of(playable(), program, tracks, choice, this::isClear), kinds, pcrPid);
  }

  private Map<Track, StreamKind> kindsOf(Pmt pmt) {
    Map<Track, StreamKind> kinds = new LinkedHashMap<>();
    for (Pmt.Stream stream : pmt.streams()) {
      Codec content = shown.get(stream.pid());
      StreamKind listed = StreamKind.of(pmt, stream);
      StreamKind kind =
          content == null || Codecs.canDecode(listed) ? listed : StreamKind.of(content);
      if (Codecs.canDecode(kind)) {
        String language =
            Descriptor.find(stream.descriptors(), Descriptor.LANGUAGE)
                .map(descriptor -> descriptor.leadingText(3).trim())
                .orElse("");
        kinds.put(track(stream.pid(), kind, language), kind);
      }
    }
    return kinds;
  }

  private static Track track(int pid, StreamKind kind, String language) {
    return new Track(pid, Codecs.isVideo(kind), Pid.text(pid) + " " + kind.title(), language);
  }

  private boolean isClear(Track track) {
    return clear.get(track.id());
  }

  /** Whether waiting longer could change nothing: the first video and audio have been heard. */
  private boolean isSettled(@Nullable Pmt pmt, List<Track> playing) {
    if (pmt == null) {
      return false;
    }
    Set<Track> tracks = kindsOf(pmt).keySet();
    Stream<Track> firsts =
        Stream.of(true, false)
            .flatMap(video -> tracks.stream().filter(track -> track.video() == video).limit(1));
    boolean mayHide =
        pmt.streams().stream()
            .filter(stream -> StreamKind.of(pmt, stream).equals(StreamKind.PRIVATE_DATA))
            .anyMatch(
                stream ->
                    media.get(stream.pid()) || (!isHeard(stream.pid()) && playing.size() < 2));
    return !mayHide
        && Stream.concat(firsts, playing.stream()).allMatch(track -> isHeard(track.id()));
  }

  private boolean isHeard(int pid) {
    return clear.get(pid) || scrambled.get(pid);
  }

  /** Whether a PMT lists the PID as something that its stream_id does not gainsay. */
  private boolean isExplained(int pid) {
    for (Pmt pmt : tracker.pmts().values()) {
      for (Pmt.Stream stream : pmt.streams()) {
        if (stream.pid() == pid
            && (!media.get(pid) || Codecs.canDecode(StreamKind.of(pmt, stream)))) {
          return true;
        }
      }
    }
    return false;
  }
}
