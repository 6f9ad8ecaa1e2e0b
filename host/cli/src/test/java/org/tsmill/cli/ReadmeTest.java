package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Tool.ffmpeg;

import com.fasterxml.jackson.core.JsonFactory;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.mux.Mux;
import org.tsmill.testing.Tool;

/** Runs the manual's Java programs. On the module path they reach only what the library exports. */
class ReadmeTest {
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  @TempDir Path folder;

  @BeforeEach
  void makeStreams() throws IOException {
    ffmpeg("-f lavfi -i testsrc2=size=160x120:duration=1 {}", folder.resolve("video.h264"));
    ffmpeg("-f lavfi -i sine=duration=1:sample_rate=48000 {}", folder.resolve("audio.aac"));
  }

  @Test
  void theMuxExampleGivesTheCommandsBytes() throws IOException, URISyntaxException {
    extract("docs/java.md", "MakeStream");

    Tool.output(
        "env -C {} {} -p {} --add-modules org.tsmill MakeStream.java", folder, JAVA, library());

    assertThat(folder.resolve("out.ts"))
        .hasBinaryContent(
            Cli.run(
                    "mux --rate 8M -o - {} {}",
                    folder.resolve("video.h264"),
                    folder.resolve("audio.aac"))
                .expect(0)
                .out);
  }

  @Test
  void theReadExampleGivesFfprobesTimesOnRefAndSim() throws IOException, URISyntaxException {
    Path program = extract("README.md", "ListUnits");
    Path ts = folder.resolve("in.ts");
    ffmpeg(
        "-f lavfi -i testsrc2=size=160x120:duration=1 -i {} -c:v libx264 -c:a copy -metadata service_name=Nordlicht {}",
        folder.resolve("audio.aac"),
        ts);

    String onRef =
        Tool.output("{} -p {} --add-modules org.tsmill {} ref {}", JAVA, library(), program, ts);
    String onSim =
        Tool.output(
            "{} {} -cp {} {} sim {}",
            JAVA,
            "-Dtsmill.home=" + System.getProperty("tsmill.home"),
            everything(),
            program,
            ts);

    assertThat(Files.readAllLines(program)).hasSizeLessThanOrEqualTo(20);
    assertThat(onSim).isEqualTo(onRef).startsWith("service 1: Nordlicht\n");
    assertThat(timesAfter("PID 256: H.264 at ", onRef)).hasSize(25).isEqualTo(probe("v", ts));
    assertThat(timesAfter("PID 257: AAC at ", onRef)).isEqualTo(probe("a", ts));
  }

  private Path extract(String page, String name) throws IOException {
    String text = Files.readString(Path.of(System.getProperty("tsmill.home"), page));
    Matcher example = Pattern.compile("```java\n([^`]*class " + name + "[^`]*)```").matcher(text);
    assertThat(example.find()).isTrue();
    return Files.writeString(folder.resolve(name + ".java"), example.group(1));
  }

  private static List<String> timesAfter(String prefix, String output) {
    return output
        .lines()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()))
        .toList();
  }

  private static List<String> probe(String stream, Path ts) throws IOException {
    return Tool.output(
            "ffprobe -v error -select_streams {} -show_entries packet=pts -of default=nw=1:nk=1 {}",
            stream,
            ts)
        .lines()
        .toList();
  }

  private static String library() throws URISyntaxException {
    return placeOf(Mux.class) + File.pathSeparator + placeOf(JsonFactory.class);
  }

  private static String everything() {
    return System.getProperty("jdk.module.path", "")
        + File.pathSeparator
        + System.getProperty("java.class.path");
  }

  private static Path placeOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
