package org.tsmill.mux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tsmill.analyze.Analyzer;
import org.tsmill.analyze.Indicator;
import org.tsmill.analyze.Report;
import org.tsmill.io.Source;
import org.tsmill.si.Pmt;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/** What must hold for all that the mux writes. */
final class Conformance {
  private Conformance() {}

  static void check(Muxed muxed) throws IOException {
    assertThat(muxed.warnings).isEmpty();
    assertThat(muxed.programs.pmts()).hasSameSizeAs(muxed.programs.pmtPids()).isNotEmpty();
    for (Pmt pmt : muxed.programs.pmts().values()) {
      checkPcrs(muxed, pmt.pcrPid());
      checkRepetition(muxed, Pid.PAT, pmt.pcrPid(), 100);
      checkRepetition(muxed, muxed.programs.pmtPids().get(pmt.program()), pmt.pcrPid(), 100);
      checkRepetition(muxed, Pid.SDT, pmt.pcrPid(), 2000);
    }
    if (muxed.report.rate().isEmpty()) {
      assertThat(muxed.pid(Pid.NULL).packets).isZero();
    }
    Report report =
        new Analyzer(Muxed.REFERENCE)
            .analyze(Source.of("output", new ByteArrayInputStream(muxed.bytes)));
    assertThat(report.faults()).as("at %s", muxed.report.rate()).isEmpty();
    assertThat(report.verdict(Indicator.BUFFER_ERROR).count()).hasValue(0);
  }

  private static void checkPcrs(Muxed muxed, int pcrPid) {
    List<Muxed.Pcr> pcrs = muxed.pid(pcrPid).pcrs;
    assertThat(Muxed.steps(pcrs.stream().map(Muxed.Pcr::value).toList()))
        .isNotEmpty()
        .allMatch(step -> step > 0 && step <= Clock.SYSTEM.millis(40));
    assertThat(muxed.pid(pcrPid).starts).allMatch(start -> start.pcr() || !start.randomAccess());
    muxed
        .report
        .rate()
        .ifPresent(
            rate ->
                assertThat(pcrs)
                    .allMatch(pcr -> pcr.value() == pcr.packet() * 1504 * 27_000_000 / rate));
  }

  /**
   * The times from the stream's start and to its end count too, or a table sent once would pass.
   */
  private static void checkRepetition(Muxed muxed, int pid, int pcrPid, int millis) {
    long first = muxed.report.rate().isPresent() ? 0 : muxed.pid(pcrPid).pcrs.get(0).packet();
    List<Long> starts = muxed.pid(pid).sectionStarts;
    assertThat(starts).as("the sections on PID %x", pid).isNotEmpty();
    List<Long> packets = new ArrayList<>(List.of(first));
    starts.stream().filter(packet -> packet > first).forEach(packets::add);
    packets.add(muxed.bytes.length / Packet.SIZE - 1L);
    assertThat(Muxed.steps(packets.stream().map(packet -> muxed.timeOf(packet, pcrPid)).toList()))
        .as("the ticks between sections on PID %x", pid)
        .allMatch(step -> step <= Clock.SYSTEM.millis(millis) + 1);
  }
}
