package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Tool.ffmpeg;

import com.fasterxml.jackson.core.JsonFactory;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.mux.Mux;
import org.tsmill.testing.Tool;

class ReadmeTest {
  /** On the module path, the example can reach only what the library exports. */
  @Test
  void theJavaExampleCompilesAndMuxesAsTheCommandDoes(@TempDir Path folder)
      throws IOException, URISyntaxException {
    String readme = Files.readString(Path.of(System.getProperty("tsmill.home"), "README.md"));
    Matcher example = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(readme);
    assertThat(example.find()).isTrue();
    Files.writeString(folder.resolve("Example.java"), example.group(1));
    Path video = folder.resolve("video.h264");
    Path audio = folder.resolve("audio.aac");
    ffmpeg("-f lavfi -i testsrc2=size=160x120:duration=1 {}", video);
    ffmpeg("-f lavfi -i sine=duration=1 {}", audio);

    Tool.output(
        "env -C {} {} --module-path {} --add-modules org.tsmill Example.java",
        folder,
        Path.of(System.getProperty("java.home"), "bin", "java"),
        placeOf(Mux.class) + File.pathSeparator + placeOf(JsonFactory.class));

    assertThat(folder.resolve("out.ts"))
        .hasBinaryContent(Cli.run("mux --rate 8M -o - {} {}", video, audio).expect(0).out);
  }

  private static Path placeOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
