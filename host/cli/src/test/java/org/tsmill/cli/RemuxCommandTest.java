package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.testing.Corpus;
import org.tsmill.testing.Tool;

class RemuxCommandTest {
  @TempDir static Path shared;
  private static Path clip;

  @TempDir Path folder;

  /** FFmpeg's own multiplex of IBBP, whose audio overflows its buffers. */
  @BeforeAll
  static void encode() throws IOException {
    clip = shared.resolve("clip.ts");
    Tool.ffmpeg(
        "-f lavfi -i testsrc2=size=352x288:rate=30000/1001:duration=4 -f lavfi -i sine=duration=4"
            + " -bf 2 -g 12 -b:v 1M -maxrate 2M -bufsize 1835008 -c:a mp2 {}",
        clip);
  }

  private byte[] audioOf(Path file) throws IOException {
    Path audio = folder.resolve("audio.mp2");
    Files.deleteIfExists(audio);
    Tool.ffmpeg("-i {} -map 0:a:0 -c copy {}", file, audio);
    return Files.readAllBytes(audio);
  }

  private void assertSameTimesAndAudio(Path output, Path input) throws IOException {
    assertThat(Decoded.of(output, "v").times())
        .isNotEmpty()
        .isEqualTo(Decoded.of(input, "v").times());
    assertThat(audioOf(output)).isEqualTo(audioOf(input));
    assertThat(Cli.run("analyze {}", output).expect(0).text()).contains("H.264");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-bf 1 -b-pyramid none", "-bf 7 -b-pyramid normal", "-bf 0"})
  void replacedVideoKeepsEveryDisplayTimeAndAudioByte(String structure) throws IOException {
    Path video = folder.resolve("new.h264");
    Path output = folder.resolve("out.ts");
    Tool.ffmpeg(
        "-i {} -fps_mode passthrough -c:v libx264 -preset veryfast -level 3 -b_strategy 0 "
            + structure
            + " {}",
        clip,
        video);
    Cli.run("analyze {}", clip).expect(1);

    Cli.run("remux --device sim --verify {} --replace-video {} -o {}", clip, video, output)
        .expect(0);

    assertSameTimesAndAudio(output, clip);
    assertThat(Decoded.of(output, "v").digests()).isEqualTo(Decoded.of(video, "v").digests());
  }

  @Test
  void transcodesFromAPipeToAPipe() throws IOException {
    Cli remux =
        Cli.pipe(
            Files.readAllBytes(clip),
            "remux - -o - --transcode h264 {}",
            "--encoder-flags=-preset veryfast");

    assertSameTimesAndAudio(Files.write(folder.resolve("out.ts"), remux.expect(0).out), clip);
  }

  @Test
  void shiftsAudioEarlier() throws IOException {
    Path output = folder.resolve("out.ts");

    Cli.run("remux {} -o {} --shift-audio -80ms --rate 3M", clip, output).expect(0);

    assertThat(Decoded.of(output, "a").times().get(0))
        .isEqualTo(Decoded.of(clip, "a").times().get(0) - 44_100 * 80 / 1000);
    assertThat(Decoded.of(output, "v")).isEqualTo(Decoded.of(clip, "v"));
    Cli.run("analyze {}", output).expect(0);
  }

  /** In M2TS, FFmpeg gives these stream type 6 and no descriptor. */
  @ParameterizedTest
  @CsvSource({"aac, AAC", "mp2, MPEG audio"})
  void shiftsAudioThatThePmtCallsPrivateData(String encoder, String kind) throws IOException {
    Path input = folder.resolve("in.m2ts");
    Path output = folder.resolve("out.ts");
    Tool.ffmpeg("-i {} -t 1 -c:v copy -c:a {} {}", clip, encoder, input);

    Cli remux = Cli.run("remux {} -o {} --shift-audio 80ms", input, output).expect(0);

    assertThat(remux.err).contains("PID 0x1100: " + kind);
    Decoded before = Decoded.of(input, "a");
    Decoded after = Decoded.of(output, "a");
    assertThat(after.times().get(0)).isEqualTo(before.times().get(0) + 44_100 * 80 / 1000);
    assertThat(after.digests()).isEqualTo(before.digests());
  }

  @Test
  void mergesOnTheVerilogAsOnTheReference() {
    String command = "remux {} {} -o - --rate 6M --map 2:0x101=0x300 --drop 1:0x101 --device {}";

    Cli onSim = Cli.run(command + " --verify", clip, clip, "sim,width=4").expect(0);

    assertThat(onSim.out).isEqualTo(Cli.run(command, clip, clip, "ref").expect(0).out);
    assertThat(onSim.err)
        .contains("program 2, PID 0x0300: MPEG audio from " + clip + ", program 1, PID 0x0101")
        .doesNotContain("program 1, PID 0x0101: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--rate 300k | is too low: this content needs",
        "--map 0x100 | expected OLD=NEW",
        "--program 2:1 | the input in --program '2'",
        "--program 7 | there is no program 7",
        "--transcode hevc | expected h264",
        "--transcode h264 --replace-video x | choose one",
        "--transcode h264 --rate auto | cannot be known",
        "--encoder-flags x | only with --transcode",
        "--shift-audio 80 | a time with its unit",
        "--replace-video missing.h264 | no such file",
        "- - | only once"
      })
  void badUsageLeavesNoFile(String flags, String message) {
    Path output = folder.resolve("out.ts");

    assertThat(Cli.run("remux {} -o {} " + flags, clip, output).expect(2).err).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aBroadcastPaddedTo8MHasNoFault() {
    Path output = folder.resolve("out.ts");

    Cli.run(
            "remux --device sim --verify {} --rate 8M -o {}",
            Corpus.file("ts/dvb-mpeg2-mp2-subs-dsmcc.ts"),
            output)
        .expect(0);

    assertThat(Cli.run("analyze {}", output).expect(0).text())
        .contains("8 Mbit/s constant", "No faults.");
  }

  @Test
  void aServiceCutFromAMultiplexDecodesAsItDidThere() throws IOException {
    Path input = Corpus.file("ts/dvb-20-programs.ts");
    Path output = folder.resolve("out.ts");

    Cli.run("remux --device sim --verify {} --program 20019 -o {}", input, output).expect(0);

    for (String kind : List.of("v", "a")) {
      String decode = "-threads 1 -i {} -map {} -fps_mode passthrough -threads 1 -f crc -";
      assertThat(Decoded.of(output, kind).digests()).isNotEmpty();
      assertThat(Tool.ffmpeg(decode, output, "0:" + kind))
          .isEqualTo(Tool.ffmpeg(decode, input, "0:p:20019:" + kind));
    }
  }

  @TestFactory
  Stream<DynamicTest> everyCaptureKeepsItsStreamsWhenPadded() throws IOException {
    return Corpus.filesIn("ts").stream()
        .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> check(file)));
  }

  private void check(Path file) throws IOException {
    Path work = Files.createTempDirectory(folder, null);
    Path output = work.resolve("out.ts");
    Cli.run("remux {} --rate auto -o {}", file, output).expect(0);

    int status = Cli.run("demux {} -o {}", file, work.resolve("before")).status;
    Cli.run("demux {} -o {}", output, work.resolve("after")).expect(status);

    try (Stream<Path> streams = status == 0 ? Files.list(work.resolve("before")) : Stream.empty()) {
      streams.forEach(
          stream ->
              assertThat(work.resolve("after").resolve(stream.getFileName()))
                  .hasSameBinaryContentAs(stream));
    }
  }
}
