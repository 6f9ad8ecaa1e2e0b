package org.tsmill.pcie;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.demux.Demultiplexer;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.ParityDevice;
import org.tsmill.io.Source;
import org.tsmill.mux.Mux;
import org.tsmill.mux.Program;
import org.tsmill.pcie.SimulatedCard.Build;
import org.tsmill.pcie.SimulatedCard.Timing;
import org.tsmill.testing.Corpus;
import org.tsmill.verify.Regression;
import org.tsmill.verify.RegressionReport;
import org.tsmill.verify.VerifiedDevice;

/** Whole jobs on the card, against the reference. */
class JobsTest {
  private static final Timing RESTLESS = new Timing(200, 7, true);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void muxGivesTheSameStream(boolean parity) throws IOException {
    Source video = Source.of(Corpus.file("es/h264-baseline-aud.264"));
    Source audio = Source.of(Corpus.file("es/mp2-48k-crc.mp2"));
    Mux mux = new Mux(List.of(new Program(List.of(video, audio)))).rate(4_000_000);
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    ByteArrayOutputStream actual = new ByteArrayOutputStream();
    try (Device reference = DeviceSpec.parse("ref").open();
        Device card = new PcieDevice(new SimulatedCard(Build.FULL, RESTLESS))) {
      mux.run(parity ? new ParityDevice(reference) : reference, expected);
      mux.run(parity ? new ParityDevice(card) : card, actual);
    }
    assertThat(actual.toByteArray()).hasSizeGreaterThan(1 << 20).isEqualTo(expected.toByteArray());
  }

  @Test
  void aCardIsExclusiveThroughEveryWrapperAndTheReferenceIsNot() throws IOException {
    try (Device reference = DeviceSpec.parse("ref").open();
        Device card = new PcieDevice(new SimulatedCard(Build.FULL, RESTLESS))) {
      assertThat(new ParityDevice(new VerifiedDevice(card)).isExclusive()).isTrue();
      assertThat(new ParityDevice(new VerifiedDevice(reference)).isExclusive()).isFalse();
    }
  }

  @Test
  void demuxGivesTheSameFiles(@TempDir Path expected, @TempDir Path actual) throws IOException {
    Source input = Source.of(Corpus.file("ts/dvb-h264-sd-cc-errors.ts"));
    try (Device reference = DeviceSpec.parse("ref").open();
        Device card = new PcieDevice(new SimulatedCard(Build.FULL, RESTLESS))) {
      new Demultiplexer().run(reference, input, expected);
      new Demultiplexer().run(card, input, actual);
    }
    assertThat(namesIn(actual)).isNotEmpty().isEqualTo(namesIn(expected));
    for (Path name : namesIn(expected)) {
      assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
    }
  }

  @Test
  void aShareOfTheRegressionPasses() throws IOException {
    pass(new Regression().cases(60).shard(1, 3), Build.FULL, RESTLESS);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1, 16, 8", "4, 256, 256", "8, 8192, 8192"})
  void theRegressionPassesAtEachWidth(int width, int streams, int slots) throws IOException {
    pass(new Regression().cases(200), new Build(width, streams, slots), new Timing(300, 8, false));
  }

  @Tag("slow")
  @Test
  void realStreamsPass() throws IOException {
    List<Path> folders = List.of(Corpus.file("ts"), Corpus.file("es"));
    pass(new Regression().files(folders), Build.FULL, Timing.STEADY);
  }

  private static void pass(Regression regression, Build build, Timing timing) throws IOException {
    try (Device device = new PcieDevice(new SimulatedCard(build, timing))) {
      RegressionReport report = regression.run(device);
      assertThat(report.failures()).isEmpty();
      assertThat(report.notRun()).isZero();
      assertThat(report.passed()).isGreaterThan(20);
    }
  }

  private static List<Path> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(folder::relativize).sorted().toList();
    }
  }
}
