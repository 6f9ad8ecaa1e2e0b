package org.tsmill.player;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.tsmill.carriage.StreamKind;
import org.tsmill.es.Codec;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Descriptor;
import org.tsmill.ts.psi.Pmt;

/**
 * The streams of one program that can be played.
 *
 * @param vague the PIDs that its PMT calls private data, and whose content has not shown more
 */
record Offer(Map<Track, StreamKind> kinds, List<Integer> vague, int pcrPid) {
  /** {@code shown} has the codecs that PIDs have shown by their content. */
  static Offer of(Pmt pmt, Map<Integer, Codec> shown) {
    Map<Track, StreamKind> kinds = new LinkedHashMap<>();
    List<Integer> vague = new ArrayList<>();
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
      } else if (kind.equals(StreamKind.PRIVATE_DATA)) {
        vague.add(stream.pid());
      }
    }
    return new Offer(kinds, vague, pmt.pcrPid());
  }

  /** Streams that only their content tells of, as one program. */
  static Offer unlisted(SortedMap<Integer, Codec> shown) {
    Map<Track, StreamKind> kinds = new LinkedHashMap<>();
    shown.forEach(
        (pid, codec) -> kinds.put(track(pid, StreamKind.of(codec), ""), StreamKind.of(codec)));
    return new Offer(kinds, List.of(), Pid.NULL);
  }

  List<Track> tracks() {
    return List.copyOf(kinds.keySet());
  }

  /**
   * Whether waiting could not change what is played: the wanted video and audio have been heard.
   */
  boolean isSettled(Choice choice, Pids pids) {
    List<Track> wanted = Menu.of(List.of(), Choice.ANY, tracks(), choice, track -> true).playing();
    return wanted.stream().allMatch(track -> pids.isHeard(track.id()))
        && vague.stream()
            .noneMatch(pid -> pids.isMedia(pid) || (!pids.isHeard(pid) && wanted.size() < 2));
  }

  private static Track track(int pid, StreamKind kind, String language) {
    return new Track(pid, Codecs.isVideo(kind), Pid.text(pid) + " " + kind.title(), language);
  }
}
