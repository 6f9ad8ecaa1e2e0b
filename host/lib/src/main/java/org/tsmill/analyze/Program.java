package org.tsmill.analyze;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.si.Pmt;
import org.tsmill.ts.Pid;

/** A program as its latest tables have it. One that has left the PAT keeps its last PMT. */
final class Program {
  final int number;
  int pmtPid;

  /** The PMT's PID, if the PAT now lists the program. */
  @Nullable Integer listedPid;

  @Nullable Pmt pmt;
  @Nullable SystemBuffers system;

  /** Whether its PMT is still in force. */
  boolean current;

  /** What its tables make the stream owe, and the PIDs that feed its system buffers. */
  List<Repetition> owed = List.of();

  List<PidState> systemPids = List.of();

  Program(int number) {
    this.number = number;
  }

  List<Pmt.Stream> streams() {
    return pmt == null ? List.of() : pmt.streams();
  }

  /** Those that were read. */
  List<Gauge> gauges() {
    return system == null ? List.of() : Gauge.inUse(system.transport.gauge, system.main);
  }

  boolean hasPcr() {
    return pmt != null && pmt.pcrPid() != Pid.NULL;
  }

  int pcrPid() {
    return pmt == null ? Pid.NULL : pmt.pcrPid();
  }

  boolean lists(int pid) {
    return current && streams().stream().anyMatch(stream -> stream.pid() == pid);
  }
}
