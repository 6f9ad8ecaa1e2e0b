package org.tsmill.demux.cut;

import static org.tsmill.io.support.Printable.counted;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.tsmill.BadInputException;
import org.tsmill.demux.spool.Extract;
import org.tsmill.demux.spool.Range;
import org.tsmill.demux.spool.SpooledUnit;
import org.tsmill.demux.spool.UnitIndex;
import org.tsmill.ts.Pid;

/** Chooses where each stream starts, so that all play together from a given packet on. */
public final class LipSync {
  private final long firstPacket;
  private final StreamGroups lineup;
  private final Consumer<String> warnings;
  private final Map<Integer, VideoStart> videoStarts = new HashMap<>();

  public LipSync(long firstPacket, StreamGroups lineup, Consumer<String> warnings) {
    this.firstPacket = firstPacket;
    this.lineup = lineup;
    this.warnings = warnings;
  }

  public Map<Extract, Cut> cut(List<Extract> extracts, String name) throws IOException {
    List<Extract> videos = extracts.stream().filter(Extract::hasVideo).toList();
    for (Extract video : videos) {
      VideoStart.find(video).ifPresent(start -> videoStarts.put(video.pid(), start));
    }
    if (!videos.isEmpty() && videoStarts.isEmpty()) {
      throw new BadInputException(
          name
              + ": the video has no random access point from packet "
              + firstPacket
              + " on; start earlier");
    }
    Map<Extract, Cut> cuts = new LinkedHashMap<>();
    for (Extract extract : extracts) {
      Optional<Cut> cut = cut(extract);
      if (cut.isEmpty()) {
        warn(extract, "has nothing to start with from packet " + firstPacket + " on: no file");
      }
      cuts.put(extract, cut.orElse(Cut.NOTHING));
      countLeftOut(extract, cut.orElse(Cut.NOTHING));
    }
    if (cuts.values().stream().allMatch(Cut.NOTHING::equals)) {
      throw new BadInputException(
          name + ": has nothing to extract from packet " + firstPacket + " on; start earlier");
    }
    return cuts;
  }

  private Optional<Cut> cut(Extract extract) throws IOException {
    if (extract.hasVideo()) {
      return Optional.ofNullable(videoStarts.get(extract.pid())).map(VideoStart::cut);
    }
    if (extract.hasAudio()) {
      return cutAudio(extract);
    }
    VideoStart video = videoStarts.get(lineup.videoOf(extract.pid()));
    boolean sound = extract.pieces().stream().anyMatch(piece -> piece.kind().codec().isAudio());
    Optional<Cut> inSync =
        sound && video != null && video.firstShown() != SpooledUnit.NO_STAMP
            ? cutNear(extract, video)
            : Optional.empty();
    return inSync.isPresent() ? inSync : cutAtUnit(extract);
  }

  /** For audio that has no framer: at the PES packet nearest in time to the first picture. */
  private static Optional<Cut> cutNear(Extract audio, VideoStart video) throws IOException {
    Comparator<SpooledUnit> nearness =
        Comparator.comparing(unit -> video.offsetOf(unit.pts()).abs());
    SpooledUnit best = null;
    try (UnitIndex.Reader index = audio.index().read()) {
      for (SpooledUnit unit = index.next(); unit != null; unit = index.next()) {
        if (unit.hasPts()
            && unit.timeBase() == video.unit().timeBase()
            && (best == null || nearness.compare(unit, best) < 0)) {
          best = unit;
        }
      }
    }
    return Optional.ofNullable(best).map(unit -> Cut.from(unit.range().from()));
  }

  private void countLeftOut(Extract extract, Cut cut) throws IOException {
    long bytes = extract.data().size();
    for (Range kept : cut.kept()) {
      bytes -= kept.within(new Range(0, extract.data().size())).size();
    }
    long units = 0;
    try (UnitIndex.Reader index = extract.index().read()) {
      for (SpooledUnit unit = index.next();
          unit != null && unit.range().from() < cut.start();
          unit = index.next()) {
        units++;
      }
    }
    if (bytes > 0) {
      String from =
          units == 0
              ? ""
              : ", from " + counted(units, extract.sections() ? "section" : "PES packet");
      warn(
          extract,
          "has " + counted(bytes, "byte") + " before its start" + from + ", which are left out");
    }
  }

  private Optional<Cut> cutAudio(Extract audio) throws IOException {
    VideoStart video = videoStarts.get(lineup.videoOf(audio.pid()));
    Optional<AudioStart> start =
        video == null || video.firstShown() == SpooledUnit.NO_STAMP
            ? Optional.empty()
            : AudioStart.nearest(audio, video);
    if (video != null && start.isPresent()) {
      if (!start.get().isWithinHalfAFrame(video)) {
        warn(audio, "has no frame to start with at the time of the first picture; see its offset");
      }
      return Optional.of(start.get().cut(audio, Optional.of(start.get().offsetFrom(video))));
    }
    start = AudioStart.first(audio);
    if (start.isPresent() && !videoStarts.isEmpty()) {
      warn(audio, "has no timed picture to follow, so it starts at its next frame");
    }
    return start.isEmpty()
        ? Optional.empty()
        : Optional.of(start.get().cut(audio, Optional.empty()));
  }

  private Optional<Cut> cutAtUnit(Extract extract) throws IOException {
    try (UnitIndex.Reader index = extract.index().read()) {
      for (SpooledUnit unit = index.next(); unit != null; unit = index.next()) {
        if (unit.packet() >= firstPacket) {
          return Optional.of(Cut.from(unit.range().from()));
        }
      }
    }
    return Optional.empty();
  }

  private void warn(Extract extract, String what) {
    warnings.accept("PID " + Pid.text(extract.pid()) + " " + what);
  }
}
