package org.tsmill.demux.sort;

import java.util.OptionalInt;
import java.util.SortedSet;

/** The PIDs and the program that were asked for. With neither, every stream is. */
public record Selection(SortedSet<Integer> pids, OptionalInt program) {
  boolean isAll() {
    return pids.isEmpty() && program.isEmpty();
  }

  public boolean includes(int pid, Programs programs) {
    return isAll()
        || pids.contains(pid)
        || (program.isPresent() && programs.pidsOf(program.getAsInt()).contains(pid));
  }

  /** Whether a PID is worth keeping for now. One that no PMT lists may yet join the program. */
  boolean mayInclude(int pid, Programs programs) {
    return includes(pid, programs)
        || (program.isPresent()
            && (programs.pidsOf(program.getAsInt()).isEmpty() || !programs.lists(pid)));
  }
}
