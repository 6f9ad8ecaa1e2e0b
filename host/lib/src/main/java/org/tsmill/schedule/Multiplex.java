package org.tsmill.schedule;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.tsmill.codec.Codec;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.es.CodecTable;
import org.tsmill.es.frame.CodecRules;
import org.tsmill.ts.Pid;

/**
 * What is to be scheduled. Its sources are used up by one run.
 *
 * @param firstPts the PTS that each program starts with; if empty, the PCR starts at 0
 * @param headStart how long before a program's first DTS it is first sent, in 90 kHz ticks; if
 *     empty, as long as its units may wait
 */
public record Multiplex(
    List<Program> programs, Tables.Editions tables, OptionalLong firstPts, OptionalLong headStart) {
  public Multiplex(List<Program> programs, Tables.Editions tables, OptionalLong firstPts) {
    this(programs, tables, firstPts, OptionalLong.empty());
  }

  /**
   * Streams that share a clock.
   *
   * @param pcrPid the PID of one of the streams, or a PID of its own
   */
  public record Program(int pcrPid, List<Stream> streams) {}

  /** An elementary stream, or packets to forward. */
  public record Stream(int pid, int streamId, int streamIdExtension, UnitSource source) {
    private static final int FORWARDED = -1;

    public static Stream of(int pid, Codec codec, UnitSource source) {
      CodecRules rules = CodecTable.rules(codec);
      return new Stream(pid, rules.streamId(), rules.streamIdExtension(), source);
    }

    /** Units made by {@link PesUnit#forwarded}, which name their own PIDs. */
    public static Stream forwarded(UnitSource source) {
      return new Stream(Pid.NULL, FORWARDED, 0, source);
    }

    boolean isForwarded() {
      return streamId == FORWARDED;
    }
  }

  /** The same, with these sources in place of the streams' own. */
  public Multiplex with(List<? extends UnitSource> sources) {
    Iterator<? extends UnitSource> next = sources.iterator();
    List<Program> others = new ArrayList<>();
    for (Program program : programs) {
      List<Stream> streams = new ArrayList<>();
      program
          .streams()
          .forEach(
              each ->
                  streams.add(
                      new Stream(
                          each.pid(), each.streamId(), each.streamIdExtension(), next.next())));
      others.add(new Program(program.pcrPid(), streams));
    }
    return new Multiplex(others, tables, firstPts, headStart);
  }

  public Multiplex withHeadStart(long ticks) {
    return new Multiplex(programs, tables, firstPts, OptionalLong.of(ticks));
  }

  /** Starts the device's packetizer, if it has streams enough. */
  public Engine startPacketizer(Device device, OutputStream output) throws IOException {
    int needed = pids().size();
    int streams = device.capabilities().packetizerStreams();
    if (needed > streams) {
      throw new DeviceException(
          device.name() + " has " + streams + " packetizer streams, but this job needs " + needed);
    }
    return device.start(Engine.Kind.PACKETIZER, output);
  }

  /**
   * Every PID but those of forwarded packets and of later tables. Its index here is the packetizer
   * stream that carries it.
   */
  public List<Integer> pids() {
    Set<Integer> pids = new LinkedHashSet<>();
    tables.first().programs().forEach(table -> pids.add(table.pid()));
    tables.first().services().forEach(table -> pids.add(table.pid()));
    for (Program program : programs) {
      program.streams().stream()
          .filter(stream -> !stream.isForwarded())
          .forEach(stream -> pids.add(stream.pid()));
      pids.add(program.pcrPid());
    }
    return List.copyOf(pids);
  }
}
