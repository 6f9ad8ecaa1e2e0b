package org.tsmill.demux.cut;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.tsmill.demux.sort.Programs;
import org.tsmill.demux.sort.Selection;
import org.tsmill.demux.spool.Extract;

/**
 * Which extracts belong together. The PMTs say; the streams that none lists count as one program if
 * just one of them is video.
 */
public final class StreamGroups {
  static final int NO_VIDEO = -1;

  private final Programs programs;
  private final Set<Integer> chosenProgram;
  private final Set<Integer> videos;
  private final int soleUnlistedVideo;

  public StreamGroups(Programs programs, Selection selection, List<Extract> extracts) {
    this.programs = programs;
    chosenProgram = programs.pidsOf(selection.program().orElse(-1));
    videos =
        extracts.stream().filter(Extract::hasVideo).map(Extract::pid).collect(Collectors.toSet());
    List<Integer> unlisted = videos.stream().filter(pid -> !programs.lists(pid)).toList();
    soleUnlistedVideo = unlisted.size() == 1 ? unlisted.get(0) : NO_VIDEO;
  }

  /** The PID of the first video of this PID's program that is extracted, or {@link #NO_VIDEO}. */
  int videoOf(int pid) {
    if (!programs.lists(pid)) {
      return soleUnlistedVideo;
    }
    Set<Integer> siblings = chosenProgram.contains(pid) ? chosenProgram : programs.siblingsOf(pid);
    return siblings.stream().filter(videos::contains).findFirst().orElse(NO_VIDEO);
  }

  public int clockOf(int pid) {
    return programs.clockOf(
        programs.lists(pid) || soleUnlistedVideo == NO_VIDEO ? pid : soleUnlistedVideo);
  }
}
