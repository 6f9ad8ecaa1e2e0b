package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Frame;
import org.tsmill.testing.Tool;

/** Streams that real encoders make. */
class EncodedStreamTest {
  private static final String PICTURES = "-f lavfi -i testsrc2=s=176x144:r=30000/1001 -frames 40 ";
  private static final String X264 =
      "-f h264 -c:v libx264 -x264-params keyint=16:scenecut=0:b-adapt=0:";
  private static final String X265 =
      "-f hevc -c:v libx265 -preset ultrafast -x265-params log-level=0:rc-lookahead=10:keyint=16:scenecut=0:b-adapt=0:";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        X264 + "bframes=7:b-pyramid=normal:slices=3:cqm=jvt",
        X264 + "bframes=3:open-gop=1:interlaced=1:nal-hrd=cbr:bitrate=300:vbv-bufsize=300:aud=1",
        X264 + "bframes=0:weightp=2 -pix_fmt yuv422p10le",
        X265 + "bframes=7:open-gop=1:log2-max-poc-lsb=5:repeat-headers=1:scaling-list=default",
        X265 + "bframes=3:open-gop=0:temporal-layers=1:hrd=1:vbv-maxrate=300:vbv-bufsize=300",
        "-f mpeg2video -bf 2 -g 12 -flags +ildct",
        "-f mpeg1video -bf 3",
        "-f dirac -c:v vc2 -b:v 3M"
      })
  void videoDecodesToTheSameFramesAtEvenTimes(String options) throws IOException {
    Path source = folder.resolve("source");
    Tool.ffmpeg(PICTURES + options + " {}", source);
    Reading reading = readClean(source);
    Format.Video format = (Format.Video) reading.format();
    List<String> decoded = Peer.frames(source, format.codec());
    Path carried = Peer.carry(reading, folder);

    assertThat(format.width() + "x" + format.height() + "@" + format.frameRate())
        .isEqualTo("176x144@30000/1001");
    assertThat(reading.ptsIn(3003)).containsExactlyInAnyOrder(IntStream.range(0, 40).toArray());
    assertThat(reading.dtsIn(3003)).hasSize(40);
    assertThat(Peer.frames(carried, format.codec())).hasSize(40).isEqualTo(decoded);
    assertThat(Peer.displaySteps(carried)).hasSize(39).containsOnly(3003L);
    assertTailDecodesAlone(source, format.codec(), decoded);
  }

  /** Cuts the stream at its second random access point, as a demultiplexer would. */
  private void assertTailDecodesAlone(Path source, Codec codec, List<String> decoded)
      throws IOException {
    byte[] bytes = Files.readAllBytes(source);
    ByteArrayOutputStream tail = new ByteArrayOutputStream();
    int entries = 0;
    for (Frame frame : Framing.of(codec, bytes).frames) {
      int from = (int) frame.offset();
      byte[] unit = Arrays.copyOfRange(bytes, from, from + (int) frame.length());
      entries += frame.randomAccess() ? 1 : 0;
      if (entries > 2 || (entries == 2 && !frame.leading())) {
        tail.writeBytes(tail.size() == 0 ? frame.standalone(unit) : unit);
      }
    }
    List<String> alone =
        Peer.frames(Files.write(folder.resolve("tail"), tail.toByteArray()), codec);

    assertThat(alone).hasSizeBetween(10, 39);
    assertThat(decoded).endsWith(alone.toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "-f adts, AAC_ADTS, 44100, 6, 1024",
    "-aac_pce 1 -f adts, AAC_ADTS, 48000, 2, 1024",
    "-c:a aac -f latm, AAC_LATM, 48000, 2, 1024",
    "-f mp2, MP2, 22050, 1, 1152",
    "-write_xing 0 -id3v2_version 0 -q:a 4 -f mp3, MP3, 11025, 2, 576",
    "-f ac3, AC3, 44100, 6, 1536",
    "-f eac3, EAC3, 32000, 2, 1536",
    "-b:a 3000k -f eac3, EAC3, 48000, 6, 512"
  })
  void audioHasFfmpegsFrames(String options, Codec codec, int rate, int channels, int samples)
      throws IOException {
    Path source = folder.resolve("source");
    Tool.ffmpeg(
        "-f lavfi -i anoisesrc=d=1:seed=1 -ar {} -ac {} " + options + " {}",
        rate,
        channels,
        source);
    Reading reading = readClean(source);
    int frames = reading.units().size();

    assertThat(reading.format())
        .isEqualTo(new Format.Audio(codec, rate, Math.min(channels, 5), channels == 6));
    assertThat(reading.bytes()).isEqualTo(Files.readAllBytes(source));
    assertThat(reading.units())
        .extracting(unit -> (long) unit.data().length)
        .isEqualTo(Peer.numbers(source, "a", "packet=size"));
    assertThat(reading.pts()).endsWith(((frames - 1L) * samples * 90_000 + rate / 2) / rate);
  }

  private static Reading readClean(Path source) throws IOException {
    byte[] bytes = Files.readAllBytes(source);
    Reading reading = Reading.of(Reading.trickle(bytes, () -> 187), null);
    Codec codec = reading.format().codec();

    assertThat(reading.warnings()).isEmpty();
    assertThat(Framing.of(codec, bytes, () -> 5).events).isEqualTo(Framing.of(codec, bytes).events);
    return reading;
  }
}
