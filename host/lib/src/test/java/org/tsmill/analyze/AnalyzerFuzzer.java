package org.tsmill.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.analyze.Analyses.analyze;
import static org.tsmill.analyze.Analyses.html;
import static org.tsmill.analyze.Analyses.json;
import static org.tsmill.analyze.Analyses.raised;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.tsmill.BadInputException;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.Media;
import org.tsmill.testing.TsBuilder;

/** The whole job: any bytes are refused, or get a consistent report in all three forms. */
public final class AnalyzerFuzzer {
  private AnalyzerFuzzer() {}

  public static List<byte[]> seeds() {
    return List.of(seed(true), seed(false));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Report report;
    try {
      report = analyze(input);
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageStartingWith("test.ts: is ");
      return;
    }
    assertThat(raised(report).values().stream().mapToLong(count -> count).sum())
        .isEqualTo(report.faultCount());
    assertThat(report.text().chars().filter(c -> c != '\n' && Character.isISOControl(c))).isEmpty();
    assertThat(json(report)).isASCII();
    assertThat(html(report)).endsWith("</html>\n");
  }

  private static byte[] seed(boolean padded) {
    Broadcast broadcast = Broadcast.constantRate(1);
    broadcast.rate = 600_001;
    broadcast.padded = padded;
    broadcast.video.items.forEach(picture -> picture.data = Media.intra(300));
    TsBuilder ts = broadcast.build();
    ts.sections(0x200, ContentsTest.cue("05 0000002A 7F EF FE000F4240 FE002932E0 0001 0000 0000"));
    return Arrays.copyOf(ts.move(ts.count() - 1, 0).bytes(), 120 * 188);
  }
}
