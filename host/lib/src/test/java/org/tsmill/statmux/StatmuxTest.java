package org.tsmill.statmux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.tsmill.testing.Tool.ffmpeg;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tsmill.FrameRate;
import org.tsmill.analyze.Analyzer;
import org.tsmill.device.Capabilities;
import org.tsmill.io.Source;
import org.tsmill.mux.Program;
import org.tsmill.mux.RateTooLowException;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.statmux.StatmuxReport.Rates;
import org.tsmill.testing.Tool;

class StatmuxTest {
  @TempDir static Path folder;

  private final List<String> warnings = new ArrayList<>();
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  /** The masters declare FFmpeg's tiny buffer, and differ in GOP, frame rate and length. */
  @BeforeAll
  static void encode() throws IOException {
    String noisy = "-f lavfi -i testsrc2=size=%s:rate=%s:duration=%s,noise=alls=%s:allf=t ";
    ffmpeg(noisy.formatted("320x240", 25, 4, 14) + "-q:v 2 -g 12 -bf 2 {}", file("hard.m2v"));
    ffmpeg(noisy.formatted("320x240", 30, 2, 5) + "-q:v 2 -g 40 {}", file("easy.m2v"));
    ffmpeg(noisy.formatted("720x576", 25, 0.6, 60) + "-q:v 2 -bf 2 {}", file("huge.m2v"));
    ffmpeg(noisy.formatted("160x120", 25, 3, 0) + "-level 3 {}", file("other.h264"));
    ffmpeg("-f lavfi -i sine=duration=4 -b:a 128k {}", file("sound.mp2"));
  }

  private static Path file(String name) {
    return folder.resolve(name);
  }

  private static Program program(String... names) {
    return new Program(Arrays.stream(names).map(name -> Source.of(file(name))).toList());
  }

  private static List<Program> lineup() {
    return List.of(program("hard.m2v", "sound.mp2"), program("easy.m2v"), program("other.h264"));
  }

  private StatmuxReport run(Statmux statmux) throws IOException {
    output.reset();
    ReferenceDevice device = new ReferenceDevice(Capabilities.FULL);
    StatmuxReport report = statmux.warnings(warnings::add).run(device, output);
    Source written = Source.of("out", new ByteArrayInputStream(output.toByteArray()));
    assertThat(new Analyzer(device).analyze(written).faults()).isEmpty();
    return report;
  }

  @ParameterizedTest
  @EnumSource
  void unlikeProgramsFillTheChannelAndDecode(Allocation allocation) throws IOException {
    List<Rates> rates = run(new Statmux(lineup(), 5_000_000).allocation(allocation)).rates();

    byte[] bytes = output.toByteArray();
    long nulls =
        IntStream.range(0, bytes.length / 188)
            .filter(i -> bytes[188 * i + 1] == 0x1F && bytes[188 * i + 2] == -1)
            .count();
    assertThat(100.0 * nulls * 188 / bytes.length).isLessThan(3);
    assertThat(warnings).isEmpty();
    assertThat(rates).extracting(Rates::requantised).containsExactly(true, false, true, false);
    assertThat(rates.get(0).meanRate()).isLessThan(rates.get(0).sourceRate() / 2);
    assertThat(rates.get(1).meanRate()).isBetween(127_000L, 129_000L);
    Path written = Files.write(file("out.ts"), bytes);
    assertThat(Tool.run("ffmpeg -v error -i {} -map 0 -f null -", written).err()).isEmpty();
    ffmpeg("-i {} -map 0:3 -c copy -f h264 {}", written, file("back.h264"));
    assertThat(ffmpeg("-i {} -f md5 -", file("back.h264")))
        .isEqualTo(ffmpeg("-i {} -f md5 -", file("other.h264")));
  }

  @Test
  void theBytesAreTheSameForAnyThreadsAndFromAPipe() throws IOException {
    run(new Statmux(List.of(program("hard.m2v"), program("easy.m2v")), 2_000_000).threads(1));
    byte[] alone = output.toByteArray();
    Source pipe = Source.of("pipe", new ByteArrayInputStream(Files.readAllBytes(file("easy.m2v"))));

    run(
        new Statmux(List.of(program("hard.m2v"), new Program(List.of(pipe))), 2_000_000)
            .threads(4));

    assertThat(output.toByteArray()).isEqualTo(alone);
  }

  @Test
  void aMasterBeyondItsLevelIsCutDownThoughTheChannelHasRoom() throws IOException {
    Statmux statmux = new Statmux(List.of(program("huge.m2v"), program("easy.m2v")), 60_000_000);

    List<Rates> rates = run(statmux).rates();

    assertThat(warnings).isEmpty();
    assertThat(rates.get(0).sourceRate()).isGreaterThan(30_000_000);
    assertThat(rates.get(0).meanRate()).isBetween(9_000_000L, 14_700_000L);
    assertThat(rates.get(1).meanRate()).isEqualTo(rates.get(1).sourceRate());
  }

  @Test
  void boundsHoldInEveryGop() throws IOException {
    Program hard = program("hard.m2v");
    Program easy = program("easy.m2v");
    Program other = program("other.h264");
    Statmux statmux = new Statmux(List.of(hard, easy, other), 2_500_000);
    statmux
        .share(hard, new Share(0, 700_000, 100))
        .share(easy, new Share(1_000_000, 1_100_000, 0.01));

    List<Rates> rates = run(statmux.share(other, new Share(0, 1, 1))).rates();

    assertThat(rates.get(0).highestRate()).isBetween(600_000L, 700_000L);
    assertThat(rates.get(1).lowestRate()).isBetween(980_000L, 1_100_000L);
    assertThat(warnings).singleElement().asString().contains("other.h264", "no MPEG-2 video");
    assertThatThrownBy(() -> run(statmux.share(hard, new Share(0, 1000, 1))))
        .hasMessageContaining("hard.m2v: --max 1000 is too low");
  }

  @Test
  void theRateThatIsSaidToBeNeededWorksAndIsTheLowest() throws IOException {
    long needed =
        catchThrowableOfType(RateTooLowException.class, () -> run(new Statmux(lineup(), 100_000)))
            .neededRate();
    assertThat(output.size()).isZero();

    run(new Statmux(lineup(), needed));

    assertThatThrownBy(() -> run(new Statmux(lineup(), needed - 1000)))
        .hasMessageContaining("needs " + needed + " bit/s");
  }

  @Test
  void anUnusableComplexityFileIsComputedAnewButANewerOneIsKept() throws IOException {
    Files.copy(file("easy.m2v"), file("copy.m2v"));
    Statmux statmux = new Statmux(List.of(program("copy.m2v")), 800_000);
    Path complexity = file("copy.m2v.complexity");
    run(statmux);
    byte[] expected = output.toByteArray();
    String sound = Files.readString(complexity);
    String newer = sound.replace("complexity 1", "complexity 2");

    for (String text :
        List.of(
            sound,
            "",
            sound.substring(0, sound.length() / 2),
            sound.replaceFirst("\nP ", "\nB "),
            sound.replaceFirst("master ", "master 1"),
            newer)) {
      Files.writeString(complexity, text);
      run(statmux);
      assertThat(output.toByteArray()).isEqualTo(expected);
      assertThat(complexity).hasContent(text.equals(newer) ? newer : sound);
    }
    Files.delete(complexity);
    Files.createSymbolicLink(complexity, file("no/such/folder"));
    run(statmux);

    assertThat(warnings).hasSize(6);
    assertThat(String.join("\n", warnings))
        .containsSubsequence("damaged", "damaged", "damaged", "not match", "newer", "cannot write");
  }

  @Test
  void aComplexityFileIsNotSavedOverAnotherInput() throws IOException {
    Files.copy(file("easy.m2v"), file("twin.m2v"));
    Path sound = Files.copy(file("sound.mp2"), file("twin.m2v.complexity"));

    run(new Statmux(List.of(program("twin.m2v", "twin.m2v.complexity")), 1_000_000));

    assertThat(sound).hasSameBinaryContentAs(file("sound.mp2"));
    assertThat(warnings).last().asString().contains("is also an input");
  }

  @Test
  void aFrameRateThatTheMasterDoesNotDeclareGetsAWarning() throws IOException {
    List<Program> programs = List.of(program("easy.m2v", "sound.mp2"));

    run(new Statmux(programs, 1_000_000).frameRate(new FrameRate(30, 1)));
    assertThat(warnings).isEmpty();
    run(new Statmux(programs, 1_000_000).frameRate(new FrameRate(25, 1)));

    assertThat(warnings).singleElement().asString().contains("stamped at 25", "declare 30");
  }

  @Test
  void aMasterThatHasLostItsFirstSequenceExtensionIsStillRequantised() throws IOException {
    byte[] master = Files.readAllBytes(file("hard.m2v"));
    int extensionStartCode = 12 + 3;
    assertThat(master[extensionStartCode]).isEqualTo((byte) 0xB5);
    master[extensionStartCode] = (byte) 0xB2;
    Files.write(file("lost.m2v"), master);

    Rates rates = run(new Statmux(List.of(program("lost.m2v")), 6_000_000)).rates().get(0);

    assertThat(rates.requantised()).isTrue();
    assertThat(rates.meanRate()).isLessThan(rates.sourceRate());
    assertThat(warnings).anyMatch(warning -> warning.contains("damaged"));
  }

  @Test
  void thePagePlotsEachProgramAndKeepsNamesAsText() throws IOException {
    List<Program> programs = List.of(program("easy.m2v").name("<script>{}"), program("sound.mp2"));
    ByteArrayOutputStream page = new ByteArrayOutputStream();

    run(new Statmux(programs, 1_000_000)).writeHtml("<img>", page);

    assertThat(page.toString(UTF_8))
        .contains("&#60;script&#62;{}", "<path class='band0'", "<path class='band1'", "Program 2")
        .doesNotContain("<script", "<img");
  }
}
