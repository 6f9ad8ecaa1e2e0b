package org.tsmill.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tsmill.device.DeviceSpec;
import org.tsmill.io.Source;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.TsBuilder;

/** Runs the job on the reference device, and reads its report. */
final class Analyses {
  private Analyses() {}

  static Analyzer analyzer() throws IOException {
    return new Analyzer(DeviceSpec.parse("ref").open());
  }

  static Source source(byte[] bytes) {
    return Source.of("test.ts", new ByteArrayInputStream(bytes));
  }

  static Report analyze(byte[] bytes) throws IOException {
    return analyzer().analyze(source(bytes));
  }

  static Report analyze(TsBuilder ts) throws IOException {
    return analyze(ts.bytes());
  }

  static Report analyze(Broadcast broadcast) throws IOException {
    return analyze(broadcast.build());
  }

  /** The counts that are not 0. */
  static Map<Indicator, Integer> raised(Report report) {
    Map<Indicator, Integer> counts = new EnumMap<>(Indicator.class);
    for (Verdict verdict : report.verdicts()) {
      if (verdict.count().orElse(0) > 0) {
        counts.put(verdict.indicator(), (int) verdict.count().orElseThrow());
      }
    }
    return counts;
  }

  static List<Indicator> unchecked(Report report) {
    return report.verdicts().stream()
        .filter(verdict -> verdict.count().isEmpty())
        .map(Verdict::indicator)
        .toList();
  }

  static String json(Report report) throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    report.writeJson(json);
    return json.toString(UTF_8);
  }

  static String html(Report report) throws IOException {
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    report.writeHtml(html);
    return html.toString(UTF_8);
  }
}
