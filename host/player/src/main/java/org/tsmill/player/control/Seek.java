package org.tsmill.player.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.demux.CodedUnit;
import org.tsmill.player.demux.Demuxer;

/** Finds the units that lead up to a pass's position, from the last picture to decode from. */
final class Seek {
  /** It first looks this far back for such a picture, and then ever further. */
  private static final long FIRST_LOOK = 2 * Nanos.SECOND;

  private static final long LONGEST_LOOK = 60 * Nanos.SECOND;

  /** An audio decoder needs some frames to settle. */
  private static final long AUDIO_RUN_UP = 250 * Nanos.MILLI;

  /** A seek past the end lands this far before it. */
  private static final long BEFORE_THE_END = Nanos.SECOND;

  private final Demuxer demuxer;
  private final Pass pass;
  private final long origin;
  private final List<CodedUnit> video = new ArrayList<>();
  private final List<CodedUnit> audio = new ArrayList<>();
  private long target;
  private long latest = Nanos.NONE;
  private boolean ended;

  Seek(Demuxer demuxer, Pass pass, long origin) {
    this.demuxer = demuxer;
    this.pass = pass;
    this.origin = origin;
    target = origin + pass.position;
  }

  /** {@code taken} is a unit that has been read already, which a pipe will not give again. */
  List<CodedUnit> find(@Nullable CodedUnit taken) throws IOException {
    if (demuxer.isSeekable()) {
      keepBefore(demuxer.reach(pass.scope, target + BEFORE_THE_END));
      search();
      if (ended && latest != Nanos.NONE && latest < target) {
        keepBefore(latest);
        search();
      }
    } else {
      if (taken != null) {
        keep(taken);
      }
      gather();
    }
    if (pass.still) {
      pass.start = video.isEmpty() ? target : video.get(0).shownAt();
      return video.stream().limit(2).toList(); // A frame may be two fields.
    }
    pass.start = target;
    return Stream.concat(video.stream(), audio.stream()).toList();
  }

  private void keepBefore(long end) {
    pass.pastTheEnd |= end - BEFORE_THE_END < target;
    target = Math.max(origin, Math.min(target, end - BEFORE_THE_END));
  }

  private void search() throws IOException {
    for (long look = FIRST_LOOK; ; look *= 3) {
      boolean fromStart = target - look <= origin;
      demuxer.moveBefore(fromStart ? Demuxer.THE_START : target - look);
      video.clear();
      audio.clear();
      gather();
      boolean found = !video.isEmpty() && video.get(0).shownAt() <= target;
      if (found || demuxer.menu().video() == null || fromStart || look >= LONGEST_LOOK) {
        return;
      }
    }
  }

  private void gather() throws IOException {
    for (CodedUnit unit = demuxer.next(pass.scope); unit != null; unit = demuxer.next(pass.scope)) {
      latest = Math.max(latest, unit.time());
      keep(unit);
      boolean leads = unit.isVideo() || demuxer.menu().video() == null;
      if (unit.time() > target + (leads ? 0 : Supply.LONGEST_SKEW)
          && (!pass.still || video.size() != 1)) {
        return;
      }
    }
    ended = true;
  }

  private void keep(CodedUnit unit) {
    if (!unit.isVideo()) {
      if (unit.time() >= target - AUDIO_RUN_UP) {
        audio.add(unit);
      }
    } else if (unit.entry() && (video.isEmpty() || unit.shownAt() <= target)) {
      video.clear();
      video.add(unit);
    } else if (!video.isEmpty()) {
      video.add(unit);
    }
  }
}
