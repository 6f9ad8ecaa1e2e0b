package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.Tool;

/** These run in real time, so they count frames whether presented or dropped. */
class PlayCommandTest {
  @TempDir static Path media;
  static Path clip;

  @TempDir Path folder;

  @BeforeAll
  static void encode() throws IOException {
    clip = media.resolve("clip.ts");
    Tool.ffmpeg(
        "-f lavfi -i testsrc2=size=160x120:duration=2 -f lavfi -i sine=duration=2 -c:v libx264 -c:a aac {}",
        clip);
  }

  static long pictures(String trace) {
    return trace.lines().filter(row -> row.startsWith("video,")).count();
  }

  @Test
  void aFilePlaysThroughTheVerilogAndLeavesATrace() throws IOException {
    Path trace = folder.resolve("trace.csv");

    Cli run =
        Cli.run("play {} --headless --speed 2 --device sim --verify --trace {}", clip, trace)
            .expect(0);

    assertThat(run.err)
        .contains(
            "program 1: 0x0100 H.264, 0x0101 AAC", "video: ", "audio: ", "verified: every byte");
    assertThat(Files.readString(trace)).startsWith("stream,pts_s,clock_s,action\n");
    assertThat(pictures(Files.readString(trace))).isEqualTo(50);
  }

  @Test
  void aStretchOfStandardInputPlays() throws IOException {
    Cli run =
        Cli.pipe(
                Files.readAllBytes(clip),
                "play - --headless --start 1.5s --duration 200ms --trace -")
            .expect(0);

    assertThat(pictures(run.text())).isBetween(4L, 8L);
  }

  @Test
  void udpPlaysUntilCtrlC() throws Exception {
    int port = Loopback.freePort();
    String url = "udp://127.0.0.1:" + port;
    try (Running player = Running.tsmill(folder, "play {} --headless --trace -", url)) {
      Loopback.awaitListener(port);
      try (Running sender =
          Running.tool(
              folder,
              "ffmpeg -nostdin -re -stream_loop -1 -i {} -c copy -f mpegts {}",
              clip,
              url)) {
        Loopback.await(() -> pictures(player.out()) > 10);

        assertThat(player.signal("INT").expect(0).err())
            .as(sender.err())
            .contains("video: ", " datagrams");
      }
    }
  }

  @Test
  void aRecordingPlaysWhileItIsWritten() throws Exception {
    int port = Loopback.freePort();
    byte[] bytes = Files.readAllBytes(clip);
    try (Running recorder =
        Running.tsmill(
            folder, "record udp://127.0.0.1:" + port + " --timeout 1min --store {}", folder)) {
      Loopback.awaitListener(port);
      try (Running player =
          Running.tsmill(folder, "play {} --headless --trace -", folder.resolve("1"))) {
        Loopback.send(port, Loopback.cut(bytes, 1316));
        Loopback.await(() -> pictures(player.out()) > 10);
        recorder.signal("INT").expect(0);

        assertThat(pictures(player.expect(0).out())).isEqualTo(50);
      }
    }
  }

  @Test
  void anotherContainerSaysThatItLeftTheDeviceUnused() throws IOException {
    Path mp4 = folder.resolve("no extension");
    Tool.ffmpeg("-i {} -t 0.2 -c copy -f mp4 {}", clip, mp4);

    assertThat(Cli.run("play {} --headless --verify", mp4).expect(0).err)
        .contains("the device was not used");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--speed 9 | from 0.25 to 4",
        "--latency 10ms | from 200ms to 3s",
        "--start -1s | the start must be",
        "--duration 0s | the duration must be",
        "--extremely-late 1ms | the punctual one the least",
        "--audio english | --audio",
        "--program 2 | has no program 2; it has 1",
        "--trace {} | is also an input",
      })
  void badFlagsAreRefused(String flags, String cause) {
    assertThat(Cli.run("play {} --headless " + flags, clip, clip).expect(2).err).contains(cause);
  }
}
