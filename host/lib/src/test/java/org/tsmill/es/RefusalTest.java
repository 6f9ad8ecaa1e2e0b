package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.BadInputException;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.Tool;
import org.tsmill.testing.TsBuilder;

class RefusalTest {
  @TempDir Path folder;

  private static void assertRefused(InputStream in, String name, String... phrases) {
    assertThatThrownBy(
            () -> {
              ElementaryStream stream = ElementaryStream.open(in, name, null, warning -> {});
              while (stream.next() != null) {}
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(name + ": ")
        .hasMessageContainingAll(phrases);
  }

  private static void assertRefused(byte[] bytes, String... phrases) {
    assertRefused(new ByteArrayInputStream(bytes), "in", phrases);
  }

  @Test
  void emptyInputIsNamed() {
    assertRefused(new byte[0], "is empty");
  }

  @Test
  void aTagAloneIsNoStream() {
    assertRefused(AudioFrames.id3v2(new byte[50]), "no stream recognised");
  }

  @Test
  void endlessTextZerosAndNoiseAreRefusedWithin4MiB() {
    byte[] noise = new byte[5 << 20];
    new Random(1).nextBytes(noise);
    byte[] text = "TAG, you're it. A GOP is a group.\n".getBytes(StandardCharsets.UTF_16LE);
    for (byte[] body : List.of(noise, new byte[4096], text)) {
      assertRefused(Reading.endless(hex("FFFE"), body), "in", "in the first 4194304 bytes");
    }
  }

  @Property(tries = 3000, seed = "1")
  void noiseIsNeverACodec(@ForAll long seed, @ForAll @IntRange(max = 3000) int length) {
    byte[] noise = new byte[length];
    new Random(seed).nextBytes(noise);

    assertThat(Probe.guess(noise, 0, length)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "-f mp4, MP4",
    "-f mov, QuickTime",
    "-f matroska, Matroska",
    "-f avi, AVI",
    "-f flv, FLV",
    "-f vob, program stream",
    "-f wav, WAV",
    "-vn -f ogg, Ogg",
    "-vn -f flac, FLAC",
    "-f m4v, MPEG-4 part 2",
    "-f mjpeg, JPEG"
  })
  void otherFormatsAreNamedWithACommand(String options, String name) throws IOException {
    Path file = folder.resolve("clip");
    Tool.ffmpeg(
        "-f lavfi -i testsrc=s=64x64:d=0.2 -f lavfi -i sine=d=0.2 " + options + " {}", file);

    assertRefused(Files.readAllBytes(file), name, "ffmpeg -i in ");
  }

  @Test
  void aProgramStreamIsNamedFromMidPacket() {
    byte[] pes = Payloads.pes(0xC0, 0, AudioFrames.times(10, AudioFrames.adts()));

    assertRefused(Arrays.copyOfRange(AudioFrames.times(9, pes), 50, 9000), "program stream");
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0, 0, 77", "4, 0, 0", "4, 0, 100", "0, 16, 0", "0, 16, 190"})
  void aTransportStreamIsNamedWhateverItsPacketSizeAndStart(int before, int after, int cut) {
    byte[] pes = Payloads.pes(0xC0, 0, AudioFrames.times(100, AudioFrames.adts()));
    byte[] bytes = new TsBuilder().pes(0x100, pes).bytes(new byte[before], new byte[after]);

    assertRefused(
        Arrays.copyOfRange(bytes, cut, bytes.length), "transport stream", "tsmill demux in ");
  }

  @Test
  void freeFormatAudioIsNamed() {
    assertRefused(AudioFrames.times(9, AudioFrames.mpeg("FFFB0400", 500)), "free-format");
  }

  @Test
  void theNameInACommandIsOneShellWord() {
    Map.of(
            "it's $(a).mp4", "'it'\\''s $(a).mp4'",
            "-y", "./-y",
            "concat:a", "'./concat:a'",
            "a\nb", "$'a\\u000ab'")
        .forEach(
            (name, word) ->
                assertRefused(
                    new ByteArrayInputStream(hex("00000008 66747970")), name, "-i " + word + " "));
  }

  @Test
  void aUnitThatNeverEndsIsRefusedAtTheLimit() {
    byte[] start = new H264Builder().parameterSets().pictures("D0").bytes();

    assertRefused(Reading.endless(start, filler(1, 65536)), "in", "at byte 0", "limit of 32 MiB");
  }
}
