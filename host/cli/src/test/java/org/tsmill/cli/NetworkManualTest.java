package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.Tool;

class NetworkManualTest {
  @Test
  void theJavaExampleCapturesWhatTheCommandWould(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of(System.getProperty("tsmill.home"), "docs/network.md"));
    Path example =
        Files.writeString(
            folder.resolve("Capture.java"), page.split("```java\n", -1)[1].split("```", -1)[0]);
    Path sent = folder.resolve("sent.ts");
    Path captured = folder.resolve("captured.ts");
    Tool.ffmpeg("-f lavfi -i sine=duration=1 {}", sent);
    int port = Loopback.freePort();
    String url = "udp://127.0.0.1:" + port;

    try (Running capture =
        Running.tool(
            folder,
            "{} -cp {} {} {} {}",
            Path.of(System.getProperty("java.home"), "bin", "java"),
            System.getProperty("java.class.path"),
            example,
            url,
            captured)) {
      Loopback.awaitListener(port);
      Loopback.send(port, Loopback.cut(Files.readAllBytes(sent), 1316));

      assertThat(capture.expect(0).out()).isEqualTo(url + " fell silent\n");
    }
    assertThat(captured).hasBinaryContent(Cli.run("remux {} -o -", sent).expect(0).out);
  }
}
