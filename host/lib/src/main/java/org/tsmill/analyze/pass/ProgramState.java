package org.tsmill.analyze.pass;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.buffers.Gauge;
import org.tsmill.analyze.buffers.SystemBuffers;
import org.tsmill.analyze.findings.Repetition;
import org.tsmill.si.Pmt;
import org.tsmill.ts.Pid;

/** A program as its latest tables have it. One that has left the PAT keeps its last PMT. */
public final class ProgramState {
  public final int number;
  public int pmtPid;

  /** The PMT's PID, if the PAT now lists the program. */
  @Nullable Integer listedPid;

  public @Nullable Pmt pmt;
  @Nullable SystemBuffers system;

  /** Whether its PMT is still in force. */
  public boolean current;

  /** What its tables make the stream owe, and the PIDs that feed its system buffers. */
  List<Repetition> owed = List.of();

  List<PidState> systemPids = List.of();

  ProgramState(int number) {
    this.number = number;
  }

  public List<Pmt.Stream> streams() {
    return pmt == null ? List.of() : pmt.streams();
  }

  /** Those that were read. */
  public List<Gauge> gauges() {
    return system == null ? List.of() : Gauge.inUse(system.transport.gauge, system.main);
  }

  public boolean hasPcr() {
    return pmt != null && pmt.pcrPid() != Pid.NULL;
  }

  public int pcrPid() {
    return pmt == null ? Pid.NULL : pmt.pcrPid();
  }

  boolean lists(int pid) {
    return current && streams().stream().anyMatch(stream -> stream.pid() == pid);
  }
}
