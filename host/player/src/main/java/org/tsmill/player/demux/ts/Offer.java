package org.tsmill.player.demux.ts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.tsmill.codec.Codec;
import org.tsmill.es.StreamKind;
import org.tsmill.player.demux.Choice;
import org.tsmill.player.demux.Codecs;
import org.tsmill.player.demux.Menu;
import org.tsmill.player.demux.Track;
import org.tsmill.read.pes.ContentSurvey;
import org.tsmill.si.Pmt;
import org.tsmill.ts.Pid;

/**
 * The streams of one program that can be played.
 *
 * @param vague the PIDs that its PMT calls private data, and whose content has not shown more
 * @param mismatches by PID, what to say of a stream that is not what its PMT says
 */
record Offer(
    Map<Track, StreamKind> kinds,
    List<Integer> vague,
    Map<Integer, String> mismatches,
    int pcrPid) {
  static Offer of(Pmt pmt, ContentSurvey content) {
    Map<Track, StreamKind> kinds = new LinkedHashMap<>();
    List<Integer> vague = new ArrayList<>();
    Map<Integer, String> mismatches = new HashMap<>();
    for (Pmt.Stream stream : pmt.streams()) {
      StreamKind kind = content.kindOf(pmt, stream);
      if (Codecs.canDecode(kind)) {
        kinds.put(track(stream.pid(), kind, stream.language().orElse("").trim()), kind);
        content.mismatch(pmt, stream).ifPresent(text -> mismatches.put(stream.pid(), text));
      } else if (kind.codec() == Codec.PRIVATE_DATA) {
        vague.add(stream.pid());
      }
    }
    return new Offer(kinds, vague, mismatches, pmt.pcrPid());
  }

  /** Streams that only their content tells of, as one program. */
  static Offer unlisted(SortedMap<Integer, StreamKind> shown) {
    Map<Track, StreamKind> kinds = new LinkedHashMap<>();
    shown.forEach((pid, kind) -> kinds.put(track(pid, kind, ""), kind));
    return new Offer(kinds, List.of(), Map.of(), Pid.NULL);
  }

  List<Track> tracks() {
    return List.copyOf(kinds.keySet());
  }

  /** Whether waiting could not change what is played: the wanted video and audio are known. */
  boolean isSettled(Choice choice, SeenPids pids, ContentSurvey content) {
    List<Track> wanted = Menu.of(List.of(), Choice.ANY, tracks(), choice, track -> true).playing();
    return wanted.stream()
            .allMatch(track -> pids.isHeard(track.id()) && !content.isInDoubt(track.id()))
        && vague.stream()
            .noneMatch(
                pid ->
                    pids.isHeard(pid)
                        ? pids.isMedia(pid) && content.isInDoubt(pid)
                        : wanted.size() < 2);
  }

  private static Track track(int pid, StreamKind kind, String language) {
    return new Track(pid, kind.codec().isVideo(), Pid.text(pid) + " " + kind.title(), language);
  }
}
