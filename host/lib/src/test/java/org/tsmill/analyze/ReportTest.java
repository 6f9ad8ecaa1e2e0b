package org.tsmill.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tsmill.si.Sdt;
import org.tsmill.si.ServiceDescriptor;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.TsBuilder;

class ReportTest {

  @Test
  void givesTheProgramsWithTheirFormatsAndRates() throws IOException {
    TsBuilder ts = Broadcast.constantRate(4).build();
    Sdt.Service service = new Sdt.Service(1, List.of(new ServiceDescriptor(1, "Us", "News")));
    ts.replaceNull(0, 0x11, new Sdt(1, 1, 0, List.of(service)).toSections().get(0).toBytes());

    Report report = Analyses.analyze(ts);

    assertThat(report.bitRate().orElseThrow()).isCloseTo(3_000_001, within(2L));
    assertThat(report.hasConstantRate()).isTrue();
    assertThat(report.duration().orElseThrow().toMillis()).isCloseTo(4000, within(1L));
    assertThat(report.programs()).hasSize(1);
    ProgramSummary program = report.programs().get(0);
    assertThat(program.name()).contains("News");
    assertThat(program.streams())
        .extracting(stream -> stream.format().toString())
        .containsExactly("MPEG-2 video Main@Main 720x576", "MPEG audio 2.0 48000 Hz");
    long each = 1504 / 4;
    assertThat(program.streams().get(1).bitRate().orElseThrow())
        .isCloseTo(each * ts.packetsOf(Broadcast.AUDIO).size(), within(100L));
    assertThat(program.bitRate().orElseThrow())
        .isCloseTo(
            each * (ts.count() - ts.packetsOf(0x1FFF).size() - ts.packetsOf(0).size() - 1),
            within(300L));
  }

  @Test
  void hasNoRatesWithoutPcrs() throws IOException {
    Report report = Analyses.analyze(new TsBuilder().pat(1, 0x1000).nulls(9));

    assertThat(report.duration()).isEmpty();
    assertThat(report.bitRate()).isEmpty();
    assertThat(report.programs().get(0).bitRate()).isEmpty();
    assertThat(report.programs().get(0).pmt()).isEmpty();
  }
}
