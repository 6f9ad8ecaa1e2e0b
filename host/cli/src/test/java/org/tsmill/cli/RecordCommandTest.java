package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Loopback.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.record.Recording;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.Tool;

class RecordCommandTest {
  private static final int FRAME_RATE = 25;
  private static final int BYTES_A_SECOND = 100_000;

  @TempDir static Path media;
  static Path clip;

  @TempDir Path folder;
  Path store;
  int port;
  String url;

  @BeforeAll
  static void encode() throws IOException {
    clip = media.resolve("clip.ts");
    Tool.ffmpeg(
        "-f lavfi -i testsrc2=size=160x120:duration=4 -f lavfi -i sine=duration=4 -c:v mpeg2video -c:a mp2 -b:a 64k -muxdelay 0.2 -muxrate {} {}",
        8 * BYTES_A_SECOND,
        clip);
  }

  @BeforeEach
  void name() throws IOException {
    store = folder.resolve("store");
    port = Loopback.freePort();
    url = "udp://127.0.0.1:" + port;
  }

  /** Sends the clip's first seconds at their own pace, and returns a file of what was sent. */
  private Path broadcast(int seconds) throws Exception {
    byte[] bytes = Arrays.copyOf(Files.readAllBytes(clip), seconds * BYTES_A_SECOND);
    Loopback.awaitListener(port);
    for (byte[] datagram : Loopback.cut(bytes, 1316)) {
      Loopback.send(port, List.of(datagram));
      Thread.sleep(1316 * 1000 / BYTES_A_SECOND);
    }
    return Files.write(folder.resolve("sent.ts"), bytes);
  }

  private String list() {
    return Cli.run("record list --store {}", store).expect(0).text();
  }

  /** The pictures that FFmpeg decodes from the first segment are the first of {@code source}. */
  private int intactPictures(Path source) throws IOException {
    List<String> recorded = Decoded.of(store.resolve("1/0001.ts"), "v").digests();
    List<String> whole = recorded.subList(0, recorded.size() - 1);
    assertThat(Decoded.of(source, "v").digests()).startsWith(whole.toArray(String[]::new));
    return whole.size();
  }

  private long playedPictures() {
    Cli run = Cli.run("play {} --headless --speed 4 --trace -", store.resolve("1")).expect(0);
    return PlayCommandTest.pictures(run.text());
  }

  @Test
  void afterAKillTheRecordingIsIncompleteAndAllButItsLastSecondPlays() throws Exception {
    try (Running recorder = Running.tsmill(folder, "record {} --store {}", url, store)) {
      Path sent = broadcast(3);
      assertThat(list()).contains("in progress");
      recorder.signal("KILL").expect(137);

      assertThat(list()).contains("incomplete", "its recorder died");
      assertThat(intactPictures(sent)).isGreaterThan(2 * FRAME_RATE);
      assertThat(playedPictures()).isGreaterThan(2 * FRAME_RATE);
    }
  }

  @Test
  void whenTheFileCanGrowNoMoreAllThatFittedPlays() throws Exception {
    Tool.Result result =
        Tool.run(
            "bash -c {} bash {} -XX:TieredStopAtLevel=1 -cp {} org.tsmill.cli.Main record {} --store {}",
            "ulimit -f 100; exec \"$@\"",
            Path.of(System.getProperty("java.home"), "bin", "java"),
            System.getProperty("java.class.path"),
            clip,
            store);

    assertThat(result.status()).as(result.err()).isEqualTo(3);
    assertThat(list()).contains("incomplete", "0001.ts: cannot write");
    assertThat(store.resolve("1/0001.ts")).hasSize(100 * 1024);
    assertThat(intactPictures(clip)).isGreaterThan(FRAME_RATE);
    assertThat(playedPictures()).isGreaterThanOrEqualTo(intactPictures(clip));
  }

  @Test
  void lookingAtARecordingFromItsOwnProcessDoesNotFreeItForOthers() throws Exception {
    Future<Cli> recorder = Loopback.inBackground(() -> Cli.run("record {} --store {}", url, store));
    Loopback.awaitListener(port);
    assertThat(Recording.in(store.resolve("1")).orElseThrow().isInProgress()).isTrue();

    try (Running other = Running.tsmill(folder, "record cancel 1 --store {}", store)) {
      assertThat(other.expect(0).err()).contains("1: failed");
    }
    recorder.get().expect(3);
  }

  @Test
  void ofTwoRunningRecordersOneTakesARequestThatAThirdProcessAdds() throws Exception {
    try (Running one = Running.tsmill(folder, "record run --store {}", store);
        Running two = Running.tsmill(folder, "record run --store {}", store)) {
      await(() -> Files.exists(store));
      Cli.run("record schedule {} --at +1s --duration 1h --store {}", url, store).expect(0);
      broadcast(1);
      Cli.run("record delete 1 --store {}", store).expect(2);
      assertThat(Cli.run("record cancel 1 --store {}", store).expect(0).err).contains("incomplete");
      assertThat(Cli.run("record expire --older-than 0s --store {}", store).expect(0).err)
          .contains("deleted 1 recording");

      assertThat(one.signal("INT").expect(0).out() + two.signal("TERM").expect(0).out())
          .isEqualTo(store.resolve("1") + "\n");
    }
  }

  @Test
  void aFileAndAPipeGiveTheSameRecordingOnTheVerilog() throws IOException {
    Cli file =
        Cli.run(
                "record {} --store {} --device sim --verify --pid 0x101 --name Tone --keep 30d",
                clip,
                store)
            .expect(0);
    Cli.pipe(Files.readAllBytes(clip), "record - --pid 0x101 --store {}", store).expect(0);

    assertThat(file.text()).isEqualTo(store.resolve("1") + "\n");
    assertThat(file.err).contains("completed", "verified");
    assertThat(store.resolve("2/0001.ts")).hasSameBinaryContentAs(store.resolve("1/0001.ts"));
    assertThat(Decoded.of(store.resolve("1/0001.ts"), "a")).isEqualTo(Decoded.of(clip, "a"));
    assertThat(Cli.run("record list --json --store {}", store).expect(0).text())
        .contains("\"state\" : \"completed\"", "\"name\" : \"Tone\"", "\"expires\" : \"2");
  }

  @Test
  void aConflictIsToldWhenItIsScheduledAndInTheList() {
    String schedule =
        "record schedule {} --at {} --duration 1h --repeat daily --sources 1 --store {}";
    assertThat(Cli.run(schedule, url, "+1h", store).expect(0).err).doesNotContain("conflict");
    assertThat(Cli.run(schedule, url, "+90min", store).expect(0).err).contains("2: has a conflict");

    assertThat(Cli.run("record list --sources 1 --store {}", store).text())
        .containsOnlyOnce("pending, conflict");
    assertThat(list()).doesNotContain("conflict");
  }

  @Test
  void thePrintedFolderNamesARequestAsItsIdDoes() {
    String schedule = "record schedule {} --at +1h --duration 1h --store {}";
    Cli.run("record cancel {}", Cli.run(schedule, url, store).expect(0).text().strip()).expect(0);
    Cli.run("record delete {}", Cli.run(schedule, url, store).expect(0).text().strip() + "/")
        .expect(0);

    assertThat(list()).doesNotContain("pending");
  }

  @ParameterizedTest
  @CsvSource({
    "'', name the input",
    "--name x list, the verb comes before the flags",
    "none.ts, no such file",
    "list, there is no such store",
    "list here, a store is named by --store",
    "list --bogus, tsmill record list --help",
    "cancel, name an ID",
    "schedule udp://127.0.0.1:1 --duration 1h, --at START is missing",
    "- --timeout 1s, only with a URL"
  })
  void badUsageIsNamedAndMakesNoStore(String words, String cause) {
    assertThat(Cli.run("record " + words + " --store {}", store).expect(2).err).contains(cause);
    assertThat(store).doesNotExist();
  }

  @Test
  void eachVerbHasItsOwnHelp() {
    assertThat(Cli.run("record --help").expect(0).text()).contains("--pid", "  expire ");
    assertThat(Cli.run("record schedule --help").expect(0).text())
        .contains("--repeat")
        .isEqualTo(Cli.run("help record schedule").text());
  }
}
