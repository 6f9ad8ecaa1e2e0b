package org.tsmill.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.testing.Corpus;
import org.tsmill.verify.Regression;
import org.tsmill.verify.RegressionReport;

/** Runs the regression on the Verilog. */
class AgreementTest {
  @ParameterizedTest
  @ValueSource(strings = {"sim", "sim,width=4,streams=2,slots=2"})
  void directedAndRandomCasesPassAndReachEveryBin(String device) throws IOException {
    assertThat(pass(new Regression().cases(200), device).coverage())
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.missed()).as(row.name()).isEmpty());
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {"sim,width=1,streams=16,slots=8", "sim,width=4", "sim,streams=256,slots=256"})
  void moreRandomCasesPass(String device) throws IOException {
    pass(new Regression().cases(1500).seed(2), device);
  }

  @Test
  void realStreamsPass() throws IOException {
    passRealStreams("sim");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"sim,width=4,stalls=2", "sim,width=1,streams=16,slots=8"})
  void realStreamsPassOnOtherCores(String device) throws IOException {
    passRealStreams(device);
  }

  private static void passRealStreams(String device) throws IOException {
    List<Path> folders = List.of(Corpus.file("ts"), Corpus.file("es"));
    assertThat(pass(new Regression().files(folders), device).passed())
        .isGreaterThan(2L * Corpus.filesIn("ts").size());
  }

  private static RegressionReport pass(Regression regression, String name) throws IOException {
    try (Device device = DeviceSpec.parse(name).open()) {
      RegressionReport report = regression.run(device);
      assertThat(report.failures()).isEmpty();
      assertThat(report.notRun()).isZero();
      return report;
    }
  }
}
