package org.tsmill.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.io.live.ScriptedSource;
import org.tsmill.testing.Loopback;

@Timeout(60)
class SinkTest {
  @TempDir Path folder;

  @Test
  void aFileAppearsOnlyOnceItsJobIsDone() throws IOException {
    Path file = folder.resolve("out");
    try (Sink sink = Sink.open(file, List.of())) {
      boolean seenEarly =
          sink.run(
              out -> {
                out.write('a');
                out.flush();
                return Files.exists(file);
              });

      assertThat(seenEarly).isFalse();
      assertThat(sink.summary()).isEmpty();
    }
    assertThat(file).hasContent("a");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @ParameterizedTest
  @CsvSource({"false, 1, old", "true, 0, old", "true, 1, a"})
  void aFailedJobLeavesTheOldFileUnlessItHasCapturedSomethingLive(
      boolean live, int written, String left) throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "old");
    try (Sink sink =
        Sink.open(file, List.of(live ? ScriptedSource.live() : ScriptedSource.pipe()))) {
      Sink.Job<Void> failing =
          out -> {
            out.write(new byte[] {'a'}, 0, written);
            throw new IOException("failed");
          };

      assertThatThrownBy(() -> sink.run(failing)).hasMessage("failed");
      assertThat(sink.isCommitted()).isEqualTo(!left.equals("old"));
    }
    assertThat(file).hasContent(left);
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void aWrappedInputIsNotReplaced() throws IOException {
    Path file = Files.writeString(folder.resolve("in"), "data");
    try (Stopper stopper = new Stopper()) {
      Source input = new CorrectedSource(stopper.watch(Source.of(file)));

      assertThatThrownBy(() -> Sink.open(file, List.of(input)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("is also an input");
    }
  }

  @Test
  void aStreamIsFlushedAndLeftOpenAndItsFailuresNameIt() throws IOException {
    Path file = folder.resolve("out");
    OutputStream stream = Files.newOutputStream(file);
    try (stream) {
      try (Sink sink = Sink.of("the pipe", new BufferedOutputStream(stream))) {
        sink.write('a');
        sink.commit();
      }
      stream.write('b');
    }

    assertThat(file).hasContent("ab");
    assertThatThrownBy(() -> Sink.of("the pipe", stream).write('c'))
        .hasMessageStartingWith("the pipe: cannot write: ");
  }

  @Test
  void committingToAUrlWaitsUntilAllIsSent() throws IOException {
    try (DatagramSocket receiver = Loopback.socket(0)) {
      String url = "udp://127.0.0.1:" + receiver.getLocalPort() + "?bitrate=1000000";
      try (Sink sink = Sink.open(new Url(url), List.of())) {
        sink.write(packets(70));
        sink.commit();

        assertThat(Loopback.drain(receiver)).hasSize(10);
        assertThat(sink.summary())
            .contains(url + ": 10 datagrams sent, with 13160 bytes of the stream");
      }
    }
  }

  @Test
  void closingAUrlDropsWhatIsNotSent() throws IOException {
    try (DatagramSocket receiver = Loopback.socket(0)) {
      // A datagram each 10 s.
      Url url = new Url("udp://127.0.0.1:" + receiver.getLocalPort() + "?bitrate=1000");
      try (Sink sink = Sink.open(url, List.of())) {
        sink.write(packets(14));
      }

      assertThat(Loopback.drain(receiver)).hasSizeLessThan(2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://127.0.0.1/a.ts", "gopher://127.0.0.1:70"})
  void aSchemeThatCannotBeWrittenIsRefusedWithThoseThatCan(String url) {
    assertThatThrownBy(() -> Sink.open(new Url(url), List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessage(
            url
                + ": udp://, rtp://, http:// and https:// can be read, and udp:// and rtp:// written");
  }

  /** All their bytes are sync bytes, which makes packets with no PCR. */
  static byte[] packets(int count) {
    byte[] bytes = new byte[188 * count];
    Arrays.fill(bytes, (byte) 0x47);
    return bytes;
  }
}
