package org.tsmill.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tsmill.analyze.Analyses.raised;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.DeviceSpec;
import org.tsmill.io.Source;
import org.tsmill.io.Url;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.TsBuilder;

/** Reports at intervals. Unless a test says otherwise, a stream arrives by a clock of its own. */
class InterimReporterTest {
  private final List<Map<Indicator, Integer>> counts = new ArrayList<>();
  private final List<Long> rates = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {200, 3000})
  void aCleanStreamIsCleanInEveryReport(int millis) throws IOException {
    Report last = watch(Broadcast.constantRate(10).build(), millis);

    assertThat(counts).hasSizeGreaterThanOrEqualTo(9000 / millis).containsOnly(Map.of());
    assertThat(rates)
        .isNotEmpty()
        .allSatisfy(rate -> assertThat(rate).isCloseTo(3_000_001L, withinPercentage(0.01)));
    assertThat(raised(last)).isEmpty();
    assertThat(Analyses.unchecked(last)).isEmpty();
  }

  @Test
  void aFaultShowsWithinTwoSeconds() throws IOException {
    TsBuilder ts = Broadcast.constantRate(8).build();
    List<Integer> audio = ts.packetsOf(Broadcast.AUDIO);
    ts.lose(audio.get(audio.size() * 5 / 16)); // At 2.5 s.
    watch(ts, 1000);

    assertThat(counts.get(1)).isEmpty();
    assertThat(counts.get(3)).containsEntry(Indicator.CONTINUITY_COUNT_ERROR, 1);
  }

  @Test
  void aGapShowsWhileItLastsAndCountsOnce() throws IOException {
    Broadcast broadcast = Broadcast.constantRate(10);
    broadcast.pats.items.removeIf(pat -> pat.at > 1_000_000 && pat.at < 8_000_000);
    Report last = watch(broadcast.build(), 1000);

    assertThat(counts.subList(3, counts.size())).containsOnly(Map.of(Indicator.PAT_ERROR, 1));
    assertThat(last.faults()).hasSize(1);
    assertThat(last.faults().get(0).size()).isCloseTo(7_000_000_000L, withinPercentage(1));
  }

  @Test
  void pcrsThatPauseAndReturnAreOneGap() throws IOException {
    Broadcast broadcast = Broadcast.constantRate(10);
    broadcast.pcrs.items.removeIf(pcr -> pcr.at > 2_000_000 && pcr.at < 8_000_000);
    Report last = watch(broadcast.build(), 1000);

    assertThat(counts.get(6)).containsEntry(Indicator.PCR_REPETITION_ERROR, 1);
    assertThat(raised(last)).containsEntry(Indicator.PCR_REPETITION_ERROR, 1);
  }

  @Test
  void aSilentSourceIsStillReportedOnUntilItTimesOut() throws Exception {
    int port = Loopback.freePort();
    Source source = new Url("udp://127.0.0.1:" + port + "?timeout=1500000").source();
    List<byte[]> datagrams =
        Loopback.cut(Broadcast.constantRate(1).build().bytes(), 1316).subList(0, 50);
    var sender =
        Loopback.inBackground(
            () -> {
              Loopback.awaitListener(port);
              Loopback.send(port, datagrams);
              return true;
            });
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    Analyzer analyzer =
        Analyses.analyzer()
            .reportEvery(Duration.ofMillis(50), report -> report.writeJsonLine(lines));

    assertThatThrownBy(() -> analyzer.analyze(source)).isInstanceOf(SocketTimeoutException.class);
    sender.get();
    assertThat(lines.toString(UTF_8).lines())
        .last()
        .asString()
        .startsWith("{\"final\":false,")
        .contains("\"protocol\":\"udp\",\"received\":50,", "\"lost\":null");
  }

  private Report watch(TsBuilder ts, int millis) throws IOException {
    AtomicLong clock = new AtomicLong();
    InputStream paced =
        new ByteArrayInputStream(ts.bytes()) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            clock.set(pos * 8_000L / 3);
            return super.read(bytes, offset, Math.min(length, 1316));
          }
        };
    return new Analyzer(DeviceSpec.parse("ref").open(), clock::get)
        .reportEvery(
            Duration.ofMillis(millis),
            report -> {
              counts.add(raised(report));
              assertThat(report.text()).contains(", so far\n");
              assertThat(report.text()).doesNotContain("no PCRs to tell");
              if (report.analysis.time.isKnown()) {
                rates.add(report.analysis.bitRate(report.analysis.packets()));
              }
            })
        .analyze(Source.of("live", paced));
  }
}
