package org.tsmill.statmux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.testing.Tool.ffmpeg;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.io.Source;
import org.tsmill.testing.Tool;

class MasterTest {
  @TempDir Path folder;

  @Test
  void anyVideoBecomesAMasterWithItsComplexityAndEachAudioTrack() throws IOException {
    Path input = folder.resolve("-i pipe:1 %d.mkv");
    ffmpeg(
        "-f lavfi -i testsrc=size=161x121:rate=12.5:duration=2 -f lavfi -i sine=duration=2"
            + " -map 0 -map 1 -map 1 -c:v ffv1 -c:a flac {}",
        input);
    Path output = folder.resolve("-y concat:a.m2v");

    MasterReport report = new Master(Source.of(input)).write(output);

    assertThat(report.format()).isEqualTo("MPEG-2 video Main@Main 160x120");
    assertThat(report.frameRate()).isEqualTo(new FrameRate(25, 1));
    assertThat(report.pictures()).isEqualTo(50);
    assertThat(report.audio())
        .containsExactly(folder.resolve("-y concat:a.mp2"), folder.resolve("-y concat:a.2.mp2"))
        .allSatisfy(track -> assertThat(Files.size(track)).isBetween(47_000L, 50_000L));
    assertThat(Tool.output("ffprobe -v error -show_streams {}", output))
        .contains("buffer_size=1835008", "max_bitrate=14700000");
    assertThat(
            Files.readAllLines(report.complexityFile()).stream()
                .filter(line -> line.startsWith("gop"))
                .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(' ') + 1)))
                .sum())
        .isEqualTo(8 * Files.size(output));
  }

  @Test
  void aPipeIsEncodedAsAskedAndLeavesNothingElse() throws IOException {
    Path input = folder.resolve("in.mp4");
    ffmpeg("-f lavfi -i testsrc=size=64x48:duration=0.2 -c:v mpeg4 {}", input);
    Source pipe = Source.of("pipe", new ByteArrayInputStream(Files.readAllBytes(input)));
    Master master = new Master(pipe).size(800, 64).frameRate(new FrameRate(50, 1));

    MasterReport report = master.quantiser(7).gop(1).write(folder.resolve("a.m2v"));

    assertThat(report.format()).endsWith("Main@High-1440 800x64");
    assertThat(Files.readAllLines(report.complexityFile()))
        .filteredOn(line -> line.startsWith("gop 1 "))
        .hasSize(10);
    assertThat(folder.toFile().list()).containsOnly("in.mp4", "a.m2v", "a.m2v.complexity");
  }

  @Test
  void anAudioTrackWithNoPacketsIsLeftOut() throws IOException {
    Path input = folder.resolve("in.ts");
    ffmpeg(
        "-f lavfi -i testsrc=size=64x48:duration=1 -f lavfi -i sine=duration=1 -map 0 -map 1 -map 1 {}",
        input);
    byte[] bytes = Files.readAllBytes(input);
    for (int at = 0; at < bytes.length; at += 188) {
      if ((bytes[at + 1] & 0x1F) == 1 && bytes[at + 2] == 1) {
        bytes[at + 1] = 0x1F;
        bytes[at + 2] = -1;
      }
    }
    List<String> warnings = new ArrayList<>();

    MasterReport report =
        new Master(Source.of(Files.write(input, bytes)))
            .warnings(warnings::add)
            .write(folder.resolve("a.m2v"));

    assertThat(warnings)
        .singleElement()
        .asString()
        .endsWith("audio track 1 cannot be decoded, and is left out");
    assertThat(report.audio())
        .singleElement()
        .satisfies(track -> assertThat(Files.size(track)).isGreaterThan(20_000));
  }

  @ParameterizedTest
  @CsvSource({"128x72, 3, 0", "128x96, 2, 0", "90x72, 1, 0", "72x128, 1, 1"})
  void theShapeIsOneThatCanBeDeclared(String size, int code, int warningCount) throws IOException {
    Path input = folder.resolve("in.mkv");
    ffmpeg("-f lavfi -i testsrc=size=" + size + ":duration=0.1 -c:v ffv1 {}", input);
    List<String> warnings = new ArrayList<>();

    new Master(Source.of(input))
        .size(80, 64)
        .warnings(warnings::add)
        .write(folder.resolve("a.m2v"));

    assertThat(Files.readAllBytes(folder.resolve("a.m2v"))[7] >> 4).isEqualTo(code);
    assertThat(warnings).hasSize(warningCount);
  }

  @Test
  void badInputIsRefusedAndLeavesNoFile() throws IOException {
    Path text = Files.writeString(folder.resolve("notes"), "no video");
    Master master = new Master(Source.of(text));

    assertThatThrownBy(() -> master.write(folder.resolve("a.m2v")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("notes: FFmpeg finds no video in it");
    assertThatThrownBy(() -> master.write(text)).hasMessageContaining("is also an input");
    assertThatThrownBy(() -> master.quantiser(8)).hasMessageContaining("from 1 to 7");
    assertThatThrownBy(() -> master.size(721, 480)).hasMessageContaining("even");
    assertThatThrownBy(() -> master.frameRate(new FrameRate(15, 1))).hasMessageContaining("not 15");
    assertThat(folder.toFile().list()).containsOnly("notes");
  }
}
