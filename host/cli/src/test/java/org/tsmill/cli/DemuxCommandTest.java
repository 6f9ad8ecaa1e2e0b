package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.stream;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.testing.Tool;
import org.tsmill.testing.TsBuilder;

class DemuxCommandTest {
  private static final byte[] DAMAGED =
      new TsBuilder()
          .pat(1, 0x1000)
          .pmt(0x1000, 1, 0x1AB, stream(0x1B, 0x1AB))
          .pes(0x1AB, pes(0xE0, 0, filler(0, 1000)))
          .lose(4)
          .bytes();

  @TempDir Path folder;

  @Test
  void damageGivesStatusZeroAndASummary() {
    Path out = folder.resolve("new/streams");
    Cli run = Cli.pipe(DAMAGED, "demux - -o {} --timestamps --device sim --verify", out).expect(0);

    assertThat(out.toFile().list()).containsOnly("01ab.h264", "01ab.h264.csv");
    assertThat(run.out).isEmpty();
    assertThat(run.err.lines())
        .hasSize(3)
        .startsWith(
            out.resolve("01ab.h264") + ": PID 0x01AB, H.264, 816 bytes, 1 PES packet",
            "warning: gaps where packets are lost or out of order: 1 (first at packet 4)");
    assertThat(run.err).contains("7 packets", "verified");
  }

  @ParameterizedTest
  @CsvSource({
    "--pid 0x2000, expected a number from 0 to 8191",
    "--pid 0x1ab --pid 77, nothing to extract on PID 0x004D",
    "--program 2, its programs are 1",
    "--program 1 --program 2, more than once",
    "--from-packet 7, its last is 6",
    "--from-packet x, expected a number"
  })
  void badRequestGivesStatusTwoAndLeavesNothing(String flags, String message) {
    Path out = folder.resolve("streams");

    assertThat(Cli.pipe(DAMAGED, "demux - -o {} " + flags, out).expect(2).err).contains(message);
    assertThat(out).doesNotExist();
  }

  @Test
  void outputMustBeAFolder() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));

    assertThat(Cli.pipe(DAMAGED, "demux - -o {}", file).expect(2).err).contains("is not a folder");
    assertThat(Cli.pipe(DAMAGED, "demux - -o -").expect(2).err).contains("name a folder");
  }

  /** The encoders give parameter sets once, or make open groups, or both. */
  @ParameterizedTest
  @CsvSource({
    "libx264 -x264-params open-gop=1:b-adapt=0, h264, aac, aac, 1024",
    "libx265 -x265-params log-level=none:b-adapt=0, hevc, ac3, ac3, 1536",
    "mpeg2video, m2v, mp2, mp2, 1152",
    "vc2 -b:v 1M, drc, libmp3lame, mp3, 1152"
  })
  void fromAnyPacketTheVideoDecodesCleanlyAndTheAudioIsInStep(
      String encoder, String video, String audioEncoder, String audio, int frameSamples)
      throws IOException {
    Path ts = folder.resolve("in.ts");
    Tool.ffmpeg(
        "-f lavfi -i testsrc2=s=176x144:r=25 -f lavfi -i sine=r=48000 -t 2 -g 12 -bf 2 -c:v "
            + encoder
            + " -c:a {} {}",
        audioEncoder,
        ts);
    long packet = Files.size(ts) / 188 * 2 / 5;
    Cli.run("demux {} -o {} --timestamps", ts, folder.resolve("all")).expect(0);
    Cli run =
        Cli.run("demux {} -o {} --from-packet {}", ts, folder.resolve("late"), packet).expect(0);

    List<String> all = decode("all/0100." + video);
    List<String> late = decode("late/0100." + video);
    assertThat(late).hasSizeBetween(10, 40).isEqualTo(all.subList(50 - late.size(), 50));
    int framesLeftOut = decode("all/0101." + audio).size() - decode("late/0101." + audio).size();
    double sound = firstMillis("0101." + audio) + framesLeftOut * frameSamples / 48.0;
    double offset = sound - (firstMillis("0100." + video) + 40.0 * (50 - late.size()));
    Matcher said = Pattern.compile("([\\d.]+) ms (before|after)").matcher(run.err);
    assertThat(said.find()).isTrue();
    assertThat(Math.abs(offset)).isLessThanOrEqualTo(frameSamples / 96.0);
    assertThat(Double.parseDouble(said.group(1)) * (said.group(2).equals("after") ? 1 : -1))
        .isBetween(offset - 0.1, offset + 0.1);
  }

  private double firstMillis(String name) throws IOException {
    String row = Files.readAllLines(folder.resolve("all/" + name + ".csv")).get(1);
    return Long.parseLong(row.split(",", -1)[3]) / 90.0;
  }

  /** A checksum for each decoded frame. The video decoder must have no complaint. */
  private List<String> decode(String name) throws IOException {
    Tool.Result result =
        Tool.run("ffmpeg -v error -i {} -fps_mode passthrough -f framecrc -", folder.resolve(name));
    assertThat(result.err()).isEmpty();
    return result
        .out()
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(",", -1)[5])
        .toList();
  }
}
