package org.tsmill.schedule;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.ts.Clock;

/**
 * A multiplex's tracks, opened and placed in time.
 *
 * @param pcrCarriers the track that carries each program's PCR
 * @param origin the multiplex's time at the last program's time 0
 */
record TrackSet(List<ScheduledTrack> tracks, List<ScheduledTrack> pcrCarriers, long origin) {
  /** Also gives the packetizer's streams their PIDs. No unit is due before {@code start}. */
  static TrackSet open(Multiplex multiplex, long lead, long start, @Nullable CommandWriter out)
      throws IOException {
    List<Integer> pids = multiplex.pids();
    long[] pcrOffsets = new long[pids.size()];
    List<ScheduledTrack> all = new ArrayList<>();
    List<ScheduledTrack> pcrCarriers = new ArrayList<>();
    int spareIndex = pids.size();
    long origin = 0;
    for (Multiplex.Program program : multiplex.programs()) {
      List<Multiplex.Stream> streams = new ArrayList<>(program.streams());
      if (streams.stream().noneMatch(stream -> stream.pid() == program.pcrPid())) {
        streams.add(new Multiplex.Stream(program.pcrPid(), 0, 0, () -> null));
      }
      List<ScheduledTrack> tracks = new ArrayList<>();
      origin = 0;
      for (Multiplex.Stream stream : streams) {
        int index = stream.isForwarded() ? spareIndex++ : pids.indexOf(stream.pid());
        ScheduledTrack track = new ScheduledTrack(index, stream, lead);
        tracks.add(track);
        origin = Math.max(origin, start / Time.STAMP + track.leastOrigin(multiplex.headStart()));
        if (stream.pid() == program.pcrPid()) {
          pcrCarriers.add(track);
        }
      }
      long firstPts = multiplex.firstPts().orElse(origin);
      for (ScheduledTrack track : tracks) {
        track.start(origin, firstPts);
      }
      pcrOffsets[pids.indexOf(program.pcrPid())] = (firstPts - origin) * Clock.RATIO;
      all.addAll(tracks);
    }
    for (int i = 0; out != null && i < pids.size(); i++) {
      out.bind(i, pids.get(i), pcrOffsets[i]);
    }
    return new TrackSet(all, pcrCarriers, origin * Time.STAMP);
  }

  /** A number above each track's index. */
  int indexes() {
    return tracks.stream().mapToInt(track -> track.index).max().orElse(0) + 1;
  }
}
