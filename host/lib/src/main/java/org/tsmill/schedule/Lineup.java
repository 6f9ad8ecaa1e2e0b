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
 */
record Lineup(List<Track> tracks, List<Track> pcrCarriers) {
  /** Also gives the packetizer's streams their PIDs. No unit is due before {@code start}. */
  static Lineup open(Multiplex multiplex, long lead, long start, @Nullable CommandWriter out)
      throws IOException {
    List<Integer> pids = multiplex.pids();
    long[] pcrOffsets = new long[pids.size()];
    Lineup lineup = new Lineup(new ArrayList<>(), new ArrayList<>());
    for (Multiplex.Program program : multiplex.programs()) {
      List<Multiplex.Stream> streams = new ArrayList<>(program.streams());
      if (streams.stream().noneMatch(stream -> stream.pid() == program.pcrPid())) {
        streams.add(new Multiplex.Stream(program.pcrPid(), 0, 0, () -> null));
      }
      List<Track> tracks = new ArrayList<>();
      long origin = 0;
      for (Multiplex.Stream stream : streams) {
        Track track = new Track(pids.indexOf(stream.pid()), stream, lead);
        tracks.add(track);
        origin = Math.max(origin, start / Time.STAMP + track.leastOrigin());
        if (stream.pid() == program.pcrPid()) {
          lineup.pcrCarriers.add(track);
        }
      }
      long firstPts = multiplex.firstPts().orElse(origin);
      for (Track track : tracks) {
        track.start(origin, firstPts);
        pcrOffsets[track.index] = (firstPts - origin) * Clock.RATIO;
      }
      lineup.tracks.addAll(tracks);
    }
    for (int i = 0; out != null && i < pids.size(); i++) {
      out.bind(i, pids.get(i), pcrOffsets[i]);
    }
    return lineup;
  }
}
