package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Tool.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.testing.Corpus;

/** Elementary streams through the Verilog core and back, judged by FFmpeg and the analyser. */
class MainJobTest {
  @TempDir static Path clips;
  static Path audio;
  @TempDir Path folder;

  @BeforeAll
  static void encode() throws IOException {
    String picture = "-f lavfi -i testsrc2=size=720x576:rate=25:duration=3 ";
    String x264 =
        "-c:v libx264 -preset veryfast -bf 3 -b-pyramid normal -b_strategy 0 -g 25 -b:v 4M ";
    ffmpeg(picture + x264 + "{}", clips.resolve("pyramid.h264"));
    ffmpeg(picture + x264 + "-maxrate 4M -bufsize 8M -nal-hrd cbr {}", clips.resolve("hrd.h264"));
    ffmpeg(
        picture + "-c:v mpeg2video -bf 2 -b:v 6M -minrate 6M -maxrate 6M -bufsize 1835008 {}",
        clips.resolve("cbr.m2v"));
    ffmpeg(
        "-f lavfi -i testsrc2=size=176x144:rate=25:duration=1 -c:v vc2 -b:v 4M -f dirac {}",
        clips.resolve("vc2.drc"));
    audio = clips.resolve("audio.aac");
    ffmpeg("-f lavfi -i sine=sample_rate=44100:duration=3 -ac 2 {}", audio);
  }

  @ParameterizedTest
  @CsvSource({"pyramid.h264, h264", "cbr.m2v, m2v", "vc2.drc, drc"})
  void generatedVideoComesBackWhole(String name, String extension) throws IOException {
    checkRoundTrip(clips.resolve(name), extension);
  }

  @ParameterizedTest
  @CsvSource({"dirac-schro107-longgop-demuxed.drc, drc", "h264-bpyramid-count.264, h264"})
  void realVideoComesBackWhole(String name, String extension) throws IOException {
    checkRoundTrip(Corpus.file("es/" + name), extension);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pyramid.h264", "hrd.h264", "cbr.m2v"})
  void theAnalyserFindsNoFaultAtATightAHighAndAVariableRate(String name) {
    Path output = folder.resolve("out.ts");
    for (String rate : new String[] {"--rate auto", "--rate 38014706", ""}) {
      Cli mux = Cli.run("mux " + rate + " -o {} {} {}", output, clips.resolve(name), audio);
      assertThat(mux.expect(0).err).doesNotContain("warning");
      assertThat(Cli.run("analyze --json --pcr-interval 40ms {}", output).expect(0).text())
          .containsPattern("\"buffer_error\" *: 0");
    }
  }

  @Test
  void bothEnginesMoveOverSevenAndAHalfBytesACycleOnVideo() {
    Path output = folder.resolve("out.ts");
    Cli mux = Cli.run("mux --device sim -o {} {} {}", output, clips.resolve("cbr.m2v"), audio);
    Cli demux = Cli.run("demux --device sim {} -o {}", output, folder);

    assertThat(bytesPerCycle(mux)).isBetween(7.5, 8.0);
    assertThat(bytesPerCycle(demux)).isBetween(7.5, 8.0);
  }

  @Test
  void theFrameNumberedSyntaxStartsInLipSyncAtAnyPacket() throws IOException {
    Path video = clips.resolve("pyramid.h264");
    Path output = folder.resolve("out.fn");
    Cli.run("mux --syntax frame-numbered -o {} {} {}", output, video, audio).expect(0);
    Cli demux = Cli.run("demux --syntax frame-numbered --from-packet 99 {} -o {}", output, folder);

    // Picture 25 is at 1 s, and audio frame 43 at 0.9985 s.
    assertThat(demux.expect(0).err).contains("1.5 ms before the first picture");
    assertThat(Decoded.of(folder.resolve("000f.h264"), "v").digests())
        .isEqualTo(Decoded.of(video, "v").digests().subList(25, 75));
    assertThat(Cli.run("mux --syntax frame-numbered --device sim -o - {}", video).expect(2).err)
        .contains("Java only");
  }

  private void checkRoundTrip(Path video, String extension) throws IOException {
    Path sim = folder.resolve("sim.ts");
    Path ref = folder.resolve("ref.ts");
    Cli.run("mux --device sim --verify --rate 8M -o {} {} {}", sim, video, audio).expect(0);
    Cli.run("mux --rate 8M -o {} {} {}", ref, video, audio).expect(0);
    assertThat(sim).hasSameBinaryContentAs(ref);

    Decoded pictures = Decoded.of(sim, "v");
    assertThat(pictures.digests()).isNotEmpty().isEqualTo(Decoded.of(video, "v").digests());
    assertThat(pictures.steps()).containsOnly(pictures.steps().get(0)).allMatch(step -> step > 0);
    assertThat(Decoded.of(sim, "a").digests()).isEqualTo(Decoded.of(audio, "a").digests());

    Cli.run("demux --device sim --verify {} -o {}", sim, folder).expect(0);
    assertThat(folder.resolve("0101.aac")).hasSameBinaryContentAs(audio);
    String returned = hex(folder.resolve("0100." + extension));
    assertThat(returned.replace("00 00 00 01 09 f0 ", "").equals(hex(video)))
        .as("demux returns the video, but for delimiters")
        .isTrue();
  }

  private static String hex(Path file) throws IOException {
    return HexFormat.ofDelimiter(" ").formatHex(Files.readAllBytes(file));
  }

  private static double bytesPerCycle(Cli run) {
    Matcher figure = Pattern.compile("([0-9.]+) bytes a cycle").matcher(run.expect(0).err);
    assertThat(figure.find()).isTrue();
    return Double.parseDouble(figure.group(1));
  }
}
