package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Tool.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatmuxCommandTest {
  private static final String PROGRAMS =
      " --program {} {} --name One --weight 2 --program {} --min 200k --max 400k";

  @TempDir static Path folder;

  @BeforeAll
  static void makeAMaster() throws IOException {
    Path film = folder.resolve("film.mkv");
    ffmpeg("-f lavfi -i testsrc2=duration=2 -f lavfi -i sine=duration=2 -c:v ffv1 {}", film);

    Cli master =
        Cli.run(
            "master {} -o {} --size 240x180 --fps 30 --gop 15 --quantiser 2",
            film,
            folder.resolve("a.m2v"));

    assertThat(master.expect(0).err).contains("240x180, 60 pictures at 30", "a.mp2: its audio");
  }

  private static Cli statmux(String flags, Object output) {
    Path video = folder.resolve("a.m2v");
    return Cli.run(
        "statmux -o {} " + flags + PROGRAMS, output, video, folder.resolve("a.mp2"), video);
  }

  @Test
  void theVerilogGivesTheSameCleanStreamAndTheRatesArePrinted() {
    Path out = folder.resolve("out.ts");
    Path page = folder.resolve("shares.html");

    Cli run = statmux("--rate 1.2M --device sim --verify --html " + page, out).expect(0);

    assertThat(run.err)
        .contains("program 2, PID 0x0102: MPEG-2 video", "unchanged from", "verified")
        .doesNotContain("warning");
    assertThat(out).hasBinaryContent(statmux("--rate 1.2M", "-").expect(0).out);
    assertThat(page).content().contains("</i>One");
    Cli.run("analyze {}", out).expect(0);
    byte[] parity = statmux("--rate 1.2M --allocation paper --rs-encode", "-").expect(0).out;
    assertThat(Cli.pipe(parity, "analyze -").expect(0).text()).contains("204");
  }

  @Test
  void aRateThatIsTooLowLeavesNoFileAndNamesOneThatWorks() {
    Path out = folder.resolve("low.ts");
    Path page = folder.resolve("low.html");

    String said = statmux("--rate 200k --html " + page, out).expect(2).err;

    assertThat(out).doesNotExist();
    assertThat(page).doesNotExist();
    statmux(said.replaceAll("(?s).*use (--rate \\d+).*", "$1"), out).expect(0);
    Cli.run("analyze {}", out).expect(0);
  }

  @Test
  void noOutputReplacesAMastersComplexityFile() throws IOException {
    Path complexity = folder.resolve("a.m2v.complexity");
    byte[] before = Files.readAllBytes(complexity);

    assertThat(statmux("--rate 2M --html " + complexity, "-").expect(2).err)
        .contains("is also an input");
    assertThat(statmux("--rate 2M", complexity).expect(2).err).contains("is also an input");

    assertThat(complexity).hasBinaryContent(before);
  }

  @Test
  void badFlagsAreNamed() {
    assertThat(statmux("--rate 2M --allocation best", "-").expect(2).err).contains("'best'");
    assertThat(statmux("--rate 2M --min 1M", "-").expect(2).err).contains("after the --program");
    assertThat(Cli.run("statmux --rate 2M -o - a --max 1M --min 2M").expect(2).err)
        .contains("above its program's --max");
    assertThat(Cli.run("statmux --rate 2M -o a --html ./a b").expect(2).err)
        .contains("is also the output");
    assertThat(Cli.run("master a -o b --size big").expect(2).err).contains("expected WxH");
  }
}
