package org.tsmill.analyze;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.tsmill.analyze.pass.Analysis;
import org.tsmill.analyze.pass.PidState;
import org.tsmill.analyze.pass.ProgramState;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.si.Pmt;
import org.tsmill.si.ServiceDescriptor;
import org.tsmill.ts.Pid;

/** A program in a {@link Report}, as its last PMT has it. */
public final class ProgramSummary {
  private final int number;
  private final Optional<ServiceDescriptor> service;
  private final Optional<Pmt> pmt;
  private final List<Stream> streams;
  private final OptionalLong bitRate;

  ProgramSummary(ProgramState program, Analysis analysis) {
    number = program.number;
    service = analysis.lineup.service(program);
    pmt = Optional.ofNullable(program.pmt);
    streams =
        program.streams().stream()
            .map(entry -> new Stream(analysis.pids.get(entry.pid()), analysis))
            .toList();
    IntStream others = IntStream.of(program.pmtPid, program.pcrPid());
    long packets =
        IntStream.concat(streams.stream().mapToInt(Stream::pid), others)
            .filter(pid -> pid != Pid.NULL)
            .distinct()
            .mapToLong(pid -> analysis.pids.get(pid).packets)
            .sum();
    bitRate = analysis.bitRateIfKnown(packets);
  }

  /** Its program_number. */
  public int number() {
    return number;
  }

  /** Its name in the SDT. */
  public Optional<String> name() {
    return service.map(ServiceDescriptor::name);
  }

  public Optional<String> provider() {
    return service.map(ServiceDescriptor::provider);
  }

  /** Empty if only the PAT lists it. */
  public Optional<Pmt> pmt() {
    return pmt;
  }

  /** In the order of the PMT. */
  public List<Stream> streams() {
    return streams;
  }

  /** The mean of its streams, its PMT and its PCRs together, as {@link Report#bitRate} has it. */
  public OptionalLong bitRate() {
    return bitRate;
  }

  /** An elementary stream. */
  public static final class Stream {
    private final int pid;
    private final Format format;
    private final boolean scrambled;
    private final OptionalLong bitRate;

    private Stream(PidState state, Analysis analysis) {
      pid = state.number;
      Codec listed = state.stream == null ? Codec.UNKNOWN : state.stream.kind().codec();
      format = state.format != null ? state.format : new Format.Opaque(listed);
      scrambled = state.isScrambled();
      bitRate = analysis.bitRateIfKnown(state.packets);
    }

    public int pid() {
      return pid;
    }

    /** What its own headers say. If none was read, it is opaque and has the PMT's codec. */
    public Format format() {
      return format;
    }

    /** Whether any of it is. */
    public boolean isScrambled() {
      return scrambled;
    }

    /** The mean of its packets, as {@link Report#bitRate} has it. */
    public OptionalLong bitRate() {
      return bitRate;
    }
  }
}
