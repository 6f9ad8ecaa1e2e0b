package org.tsmill.schedule;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * What is to be scheduled. Its sources are used up by one run.
 *
 * @param tables the PAT and the PMTs
 * @param serviceTables the SDT's sections
 * @param firstPts the PTS that each program starts with; if empty, the PCR starts at 0
 */
public record Multiplex(
    List<Program> programs, List<Table> tables, List<Table> serviceTables, OptionalLong firstPts) {
  /**
   * Streams that share a clock.
   *
   * @param pcrPid the PID of one of the streams, or a PID of its own
   */
  public record Program(int pcrPid, List<Stream> streams) {}

  /**
   * An elementary stream.
   *
   * @param extension its stream_id_extension, if {@code streamId} calls for one
   */
  public record Stream(int pid, int streamId, int extension, UnitSource source) {}

  /** A section, without its CRC. */
  @SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
  public record Table(int pid, byte[] section) {}

  /** Every PID. Its index here is the packetizer stream that carries it. */
  public List<Integer> pids() {
    Set<Integer> pids = new LinkedHashSet<>();
    tables.forEach(table -> pids.add(table.pid()));
    serviceTables.forEach(table -> pids.add(table.pid()));
    for (Program program : programs) {
      program.streams().forEach(stream -> pids.add(stream.pid()));
      pids.add(program.pcrPid());
    }
    return List.copyOf(pids);
  }
}
