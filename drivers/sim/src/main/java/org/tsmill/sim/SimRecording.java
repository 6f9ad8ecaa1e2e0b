package org.tsmill.sim;

import com.sun.jna.Pointer;
import java.nio.file.Path;

/** The waveform or line coverage of one simulation: the struct Recording of sim/simulation.h. */
final class SimRecording {
  private final Path file;
  private final long firstCycle;
  private final long endCycle;
  private final long outputByte;
  private long focus;

  SimRecording(Path file, long firstCycle, long endCycle, long outputByte) {
    this.file = file;
    this.firstCycle = firstCycle;
    this.endCycle = endCycle;
    this.outputByte = outputByte;
  }

  long start(Pointer session) {
    return Bindings.tsmill_sim_record(session, file.toString(), firstCycle, endCycle, outputByte);
  }

  void finishedAt(long cycle) {
    focus = cycle;
  }

  /** The cycle in which the watched byte left, or else a hang began, or else the last one. */
  long focus() {
    return focus;
  }
}
