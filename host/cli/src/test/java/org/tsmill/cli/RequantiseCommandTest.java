package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.testing.Tool;

class RequantiseCommandTest {
  @TempDir static Path folder;

  @BeforeAll
  static void encode() throws IOException {
    Tool.ffmpeg("-f lavfi -i testsrc2=d=1 -q:v 2 -bf 2 {}", master());
  }

  @Test
  void filesAndPipesGiveTheSameBytes() throws IOException {
    Path out = folder.resolve("half.m2v");
    Cli run = Cli.run("requantise {} -o {} --ratio 0.5", master(), out).expect(0);

    assertThat(Files.size(out)).isCloseTo(Files.size(master()) / 2, withinPercentage(1));
    assertThat(run.err).startsWith(out + ": 25 pictures, " + Files.size(out) + " bytes, ");
    assertThat(Cli.pipe(Files.readAllBytes(master()), "requantise - -o - --ratio 0.5").out)
        .isEqualTo(Files.readAllBytes(out));
  }

  @Test
  void ratioOutOfReachGivesAWarning() {
    assertThat(Cli.run("requantise {} -o - --ratio 0.01", master()).expect(0).err)
        .startsWith("warning: the ratio was not reached");
  }

  @ParameterizedTest
  @CsvSource({
    "-o -, --ratio R is missing",
    "-o - --ratio 2, a number from 0.01 to 1",
    "-o - --ratio 0.5 extra, expected one input"
  })
  void badRequestGivesStatusTwo(String flags, String message) {
    assertThat(Cli.run("requantise {} " + flags, master()).expect(2).err).contains(message);
  }

  private static Path master() {
    return folder.resolve("master.m2v");
  }
}
