package org.tsmill.demux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Media.P;
import static org.tsmill.testing.Media.aac;
import static org.tsmill.testing.Media.frames;
import static org.tsmill.testing.Media.h264;
import static org.tsmill.testing.Media.picture;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.stream;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.BadInputException;
import org.tsmill.io.Source;
import org.tsmill.testing.Media;
import org.tsmill.testing.TsBuilder;

/** What reaches the disk, and the limits. */
class FilesTest {
  /** Too large for a buffer, so it is on the disk before the input ends. */
  private static final byte[] PICTURE = h264(0, 3 << 20);

  private static final byte[] STREAM =
      new TsBuilder().pes(VIDEO, pes(0xE0, 0, PICTURE)).pes(AUDIO, pes(0xC0, 0, aac(0))).bytes();

  @TempDir Path folder;

  private void run(Source input) throws IOException {
    new Demultiplexer().run(Demuxed.REFERENCE, input, folder);
  }

  @Test
  void failedReadLeavesOlderFilesAndNoDrafts() throws IOException {
    Path older = Files.writeString(folder.resolve("0100.h264"), "older");
    InputStream failing =
        new FilterInputStream(new ByteArrayInputStream(STREAM)) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            if (in.available() == 0) {
              throw new IOException("unplugged");
            }
            return in.read(bytes, offset, length);
          }
        };

    assertThatThrownBy(() -> run(Source.of("in", failing)))
        .hasMessage("in: cannot read: unplugged");
    assertThat(folder.toFile().list()).containsExactly("0100.h264");
    assertThat(older).hasContent("older");
  }

  @Test
  void failedWriteStopsTheJobAndLeavesNothing() {
    InputStream removingDrafts =
        new FilterInputStream(new ByteArrayInputStream(STREAM)) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            for (String draft : folder.toFile().list()) {
              Files.delete(folder.resolve(draft));
            }
            return in.read(bytes, offset, length);
          }
        };

    assertThatThrownBy(() -> run(Source.of("in", removingDrafts)))
        .hasMessageStartingWith(folder + ": cannot write");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void inputIsNeverReplacedAndThenNothingIsWritten() throws IOException {
    Path input = Files.write(folder.resolve("0101.aac"), STREAM);

    assertThatThrownBy(() -> run(Source.of(input)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is also an input");
    assertThat(folder.toFile().list()).containsExactly("0101.aac");
    assertThat(Files.readAllBytes(input)).isEqualTo(STREAM);
  }

  @Test
  void linkInTheFolderIsWrittenThrough(@TempDir Path elsewhere) throws IOException {
    Files.createSymbolicLink(folder.resolve("0100.h264"), elsewhere.resolve("video"));
    run(Source.of("in", new ByteArrayInputStream(STREAM)));

    assertThat(Files.readAllBytes(elsewhere.resolve("video"))).isEqualTo(PICTURE);
    assertThat(folder.toFile().list()).containsOnly("0100.h264", "0101.aac");
  }

  @Test
  @Tag("slow")
  void everyPidAtOnceGetsItsFile() throws IOException {
    TsBuilder ts = new TsBuilder();
    for (int round = 0; round < 2; round++) {
      for (int pid = 1; pid < 0x1FFF; pid++) {
        ts.pes(pid, pes(0xBD, 0, filler(2L * pid + round, 150)));
      }
    }
    Demuxed result = Demuxed.of(ts);

    assertThat(result.files()).hasSize(8190);
    assertThat(result.file("1ffe.bin")).isEqualTo(join(filler(0x3FFC, 150), filler(0x3FFD, 150)));
    assertThat(result.report().warnings()).singleElement().asString().endsWith("and 8166 more");
  }

  @Test
  void endlessProgramsOrChangesOfCodecAreRefused() {
    TsBuilder programs = new TsBuilder();
    IntStream.rangeClosed(1, 4097).forEach(n -> programs.pmt(PMT, n, VIDEO, stream(0x1B, VIDEO)));
    TsBuilder changes = new TsBuilder();
    for (int n = 0; n <= 65_536; n++) {
      changes.pes(VIDEO, pes(0xE0, 0, n % 2 == 0 ? h264(n, 30) : picture(P, n, 30)));
    }

    assertThatThrownBy(() -> Demuxed.of(programs)).hasMessageContaining("limit of 4096 programs");
    assertThatThrownBy(() -> Demuxed.of(changes.pes(VIDEO, pes(0xE0, 0, picture(P, 0, 30)))))
        .hasMessageContaining("limit of 65536 changes of codec");
  }

  @Test
  void inputThatIsNoTransportStreamIsNamed() {
    Map.of(
            "in: is empty", new byte[0],
            "in: is not a transport stream", filler(0, 5000),
            "in: is an elementary stream (AAC), not a", frames(0, 50, Media::aac),
            "in: is an MP4 or QuickTime file, not a", join(hex("0000001866747970"), filler(0, 900)))
        .forEach(
            (message, input) ->
                assertThatThrownBy(() -> Demuxed.of(input, new Demultiplexer().pid(VIDEO)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith(message));
  }
}
