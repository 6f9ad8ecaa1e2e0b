package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Tool.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.testing.Tool;

class MuxCommandTest {
  private static final String PICTURE = "-f lavfi -i testsrc2=size=352x288:rate=25:duration=";
  private static final String SOUND = "-f lavfi -i sine=sample_rate=48000:duration=";

  @TempDir static Path clips;
  static Path video;
  static Path audio;
  @TempDir Path folder;
  Path output;

  @BeforeAll
  static void encode() throws IOException {
    video = clips.resolve("video.m2v");
    audio = clips.resolve("audio.aac");
    ffmpeg(PICTURE + "3 -b:v 1M {}", video);
    ffmpeg(SOUND + "3 {}", audio);
  }

  @BeforeEach
  void nameOutput() {
    output = folder.resolve("out.ts");
  }

  @Test
  void aRateTooLowGivesTheRateNeededAndNoFile() throws IOException {
    Cli run = Cli.run("mux --rate 300k -o {} {} {}", output, video, audio).expect(2);
    assertThat(folder).isEmptyDirectory();

    Matcher needed = Pattern.compile("needs (\\d+) bit/s").matcher(run.err);
    assertThat(needed.find()).isTrue();
    Cli.run("mux --rate {} -o {} {} {}", needed.group(1), output, video, audio).expect(0);
    assertThat(
            Cli.pipe(Files.readAllBytes(video), "mux --rate 300k -o - - {}", audio).expect(2).err)
        .contains(needed.group());
  }

  @Test
  void inputThatCannotBeUsedIsNamedWithItsCause() throws IOException {
    Path mp4 = clips.resolve("film.h264");
    ffmpeg(PICTURE + "0.2 -f mp4 {}", mp4);

    refused("absent: no such file", clips.resolve("absent"));
    refused("empty: ", Files.createFile(clips.resolve("empty")));
    refused("notes: ", Files.writeString(clips.resolve("notes"), "not a stream\n".repeat(99)));
    refused("is a folder", clips);
    refused("MP4", mp4);
    refused("\\x1B[2J\\x0A: no such file", clips.resolve("\033[2J\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mux a                                      | -o OUT is missing
          mux -o -                                   | at least one elementary stream
          mux -o - --rat 8M a                        | Unrecognized option: --rat
          mux -o - --rate 8M --rate 9M a             | --rate is given more than once
          mux -o - --rate 5G a                       | the rate must be from 1 to
          mux -o - --device gpu a                    | unknown device
          mux -o - --device sim,width=3 a            | width
          mux -o - - -                               | only one input can be -
          mux -o - a --program b                     | a: belongs to no program
          mux -o - --name x --program b              | --name must come after
          mux -o - --name x --name y b               | --name is given twice
          mux -o new/ a                              | new/: names a folder
          mix                                        | unknown command
          """)
  void badUsageIsExplained(String command, String cause) {
    assertThat(Cli.run(command).expect(2).err).contains(cause).hasLineCount(1);
  }

  @Test
  void anInputIsNeverReplaced() throws IOException {
    Path copy = Files.copy(audio, output);

    assertThat(Cli.run("mux -o {} {}", copy, copy).expect(2).err).contains("is also an input");
    assertThat(copy).hasSameBinaryContentAs(audio);
  }

  @Test
  void aFullDiskIsAFailureOfItsOwnKind() {
    assertThat(Cli.run("mux -o /dev/full {}", audio).expect(3).err).contains("/dev/full: cannot");
  }

  @Test
  void pipesGiveTheSameBytesAsFiles() throws IOException {
    for (String rate : List.of("", "--rate 2M", "--rate auto")) {
      Cli.run("mux " + rate + " -o {} {} {}", output, video, audio).expect(0);
      Cli piped = Cli.pipe(Files.readAllBytes(video), "mux " + rate + " -o - - {}", audio);

      assertThat(output).hasBinaryContent(piped.expect(0).out);
    }
  }

  @Test
  @Timeout(120)
  void oneEncoderMayFeedSeveralNamedPipes() throws IOException {
    Path pictures = folder.resolve("pictures");
    Path sound = folder.resolve("sound");
    Tool.output("mkfifo {} {}", pictures, sound);
    for (String rate : List.of("", "--rate auto", "--syntax frame-numbered")) {
      String encoder = "ffmpeg -nostdin -y -i {} -i {} -map 1 -c copy -f adts {} -map 0 -c copy";
      Process process =
          new ProcessBuilder(
                  Tool.words(encoder + " -f mpeg2video {}", video, audio, sound, pictures))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        assertThat(Cli.run("mux " + rate + " -o - {} {}", pictures, sound).expect(0).out)
            .isEqualTo(Cli.run("mux " + rate + " -o - {} {}", video, audio).out);
      } finally {
        process.destroy();
      }
    }
  }

  @Test
  void ffmpegReadsBackWhatDescribesEachProgram() throws IOException {
    Cli.run(
            "mux -o {} --start-time 100s --program {} {} {} --name {} --languages eng,deu --number 7"
                + " --pids 0x200,0x201 --program {} --pmt-pid 99 --provider me",
            output,
            video,
            audio,
            audio,
            "\"Café\" 第一",
            audio)
        .expect(0);

    assertThat(Tool.output("ffprobe -v error -show_programs -of flat {}", output))
        .contains(
            "program.0.program_num=7",
            "program.0.pcr_pid=512",
            "program.0.tags.service_name=\"\\\"Café\\\" 第一\"",
            "program.0.streams.stream.0.start_pts=9000000",
            "program.0.streams.stream.1.tags.language=\"eng\"",
            "program.0.streams.stream.2.tags.language=\"deu\"",
            "program.1.pmt_pid=99",
            "program.1.tags.service_provider=\"me\"");
  }

  @ParameterizedTest
  @CsvSource({
    "'-c:a ac3 -ac 6 -b:a 640k -f ac3',   '',     0x0006",
    "'-c:a ac3 -ac 6 -b:a 640k -f ac3',   --atsc, 0x332d4341",
    "'-c:a eac3 -f eac3',                 '',     0x0006",
    "'-c:a eac3 -f eac3',                 --atsc, 0x33434145",
    "'-c:a aac -f latm',                  '',     0x0011",
    "'-c:a mp2 -b:a 384k -f mp2',         '',     0x0003",
    "'-c:a mp2 -ar 24000 -f mp2',         '',     0x0004",
  })
  void eachAudioCodecIsSignalledSoThatFfmpegDecodesIt(String codec, String flag, String tag)
      throws IOException {
    Path sound = folder.resolve("sound");
    ffmpeg(SOUND + "1 " + codec + " {}", sound);
    Cli mux = Cli.run("mux --strict " + flag + " -o {} {} {}", output, video, sound);

    assertThat(mux.expect(0).err).doesNotContain("warning");
    assertThat(Decoded.of(output, "a").digests()).isEqualTo(Decoded.of(sound, "a").digests());
    assertThat(Tool.output("ffprobe -v error -show_entries stream=codec_tag {}", output))
        .contains("codec_tag=" + tag);
    Cli.run("analyze {}", output).expect(0);
  }

  @Test
  void aDamagedAudioFrameKeepsItsTime() throws IOException {
    Path sound = folder.resolve("sound.mp2");
    ffmpeg(SOUND + "2 -b:a 128k {}", sound);
    byte[] bytes = Files.readAllBytes(sound);
    bytes[30 * 384] = 0;
    bytes[50 * 384] = 0;
    bytes[51 * 384] = 0;
    Cli.run("mux -o {} {}", output, Files.write(sound, bytes)).expect(0);

    assertThat(Decoded.of(output, "a").steps())
        .filteredOn(step -> step != 1152)
        .containsExactly(2 * 1152L, 3 * 1152L);
  }

  @Test
  void aShortRunOfMpegAudioInMuchJunkIsNoStream() throws IOException {
    byte[] bytes = new byte[200_000];
    ffmpeg(SOUND + "1 -b:a 128k {}", clips.resolve("run.mp2"));
    System.arraycopy(Files.readAllBytes(clips.resolve("run.mp2")), 0, bytes, 5000, 3000);

    refused("no stream recognised", Files.write(clips.resolve("program"), bytes));
  }

  @Test
  void theFrameNumberedSyntaxIsNamedWhereItIsNotExpected() {
    Path numbered = clips.resolve("numbered");
    Cli.run("mux --syntax frame-numbered -o {} {} {}", numbered, video, audio).expect(0);

    refused("--syntax frame-numbered", numbered);
    assertThat(Cli.run("demux {} -o {}", numbered, folder).expect(2).err).contains("--syntax");
  }

  @Test
  void helpListsEveryFlag() {
    assertThat(Cli.run("--help").expect(0).text()).contains("mux", "demux");
    assertThat(Cli.run("mux --help").expect(0).text()).contains("--rate R|auto", "--verify");
  }

  private void refused(String cause, Path input) {
    assertThat(Cli.run("mux --rate 8M -o {} {} {}", output, input, audio).expect(2).err)
        .contains(cause)
        .hasLineCount(1);
    assertThat(folder).isEmptyDirectory();
  }
}
