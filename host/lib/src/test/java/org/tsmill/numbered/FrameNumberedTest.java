package org.tsmill.numbered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.testing.Media.FPS_25;
import static org.tsmill.testing.Media.KHZ_44_1;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.BadInputException;
import org.tsmill.demux.DemuxReport;
import org.tsmill.io.Source;
import org.tsmill.mux.Synthetic;
import org.tsmill.testing.Fuzzing;
import org.tsmill.testing.TsBuilder;

class FrameNumberedTest {
  @TempDir Path folder;

  @Test
  void packetsHaveTheDocumentedLayoutAndOrder() throws IOException {
    Synthetic video = Synthetic.video(FPS_25, 2, index -> 492);
    byte[] bytes = mux(video, Synthetic.audio(KHZ_44_1, 4, index -> 592));

    // A video packet stands for 13.33 ms, and an audio packet for 5.8 ms.
    StringBuilder order = new StringBuilder();
    for (int at = 0; at < 10 * 188; at += 188) {
      order.append(bytes[at + 2] == 15 ? 'V' : 'a');
    }
    assertThat(order).hasToString("VaaaVaaVaa");
    assertThat(bytes).startsWith(hex("47800F" + "000001D1" + "01EE" + "0000" + "000001B3"));
    assertThat(Arrays.copyOfRange(bytes, 7 * 188, 8 * 188))
        .isEqualTo(hex("47480F" + "36" + "00".repeat(54) + "5A".repeat(130)));
  }

  @Test
  void framesOfEverySizeComeBackEvenOver65535Bytes() throws IOException {
    int[] large = {65_532, 65_533, 65_534, 185 * 400 - 8, 300_000};
    Synthetic video = Synthetic.video(FPS_25, 400, i -> i < large.length ? large[i] : 60 + i);
    Synthetic audio = Synthetic.audio(KHZ_44_1, 400, index -> 20 + index);
    DemuxReport report = demux(new FrameNumbered(), mux(audio, video, audio));

    assertThat(report.warnings()).isEmpty();
    assertThat(folder.resolve("000f.m2v")).hasBinaryContent(video.open().readAllBytes());
    assertThat(folder.resolve("000e.aac")).hasBinaryContent(audio.open().readAllBytes());
    assertThat(folder.resolve("000d.aac")).hasSameBinaryContentAs(folder.resolve("000e.aac"));
  }

  @Test
  void lipSyncHoldsAfterTheNumbersWrapEvenInACutFile() throws IOException {
    int pictures = 66_000;
    int frames = 113_700;
    byte[] whole =
        mux(Synthetic.video(FPS_25, pictures, i -> 60), Synthetic.audio(KHZ_44_1, frames, i -> 20));
    int packets = whole.length / 188;
    byte[] tail = Arrays.copyOfRange(whole, (packets - 600) * 188 + 50, whole.length);

    for (byte[] input : List.of(whole, tail)) {
      DemuxReport report = demux(new FrameNumbered().fromPacket(input.length / 188 - 300), input);

      long picture = pictures - report.streams().get(1).units();
      long frame = frames - report.streams().get(0).units();
      assertThat(picture).isGreaterThan(65_536).matches(number -> number % 12 == 0);
      assertThat(frame).isEqualTo(Math.round(picture / 25.0 * 44_100 / 1024));
      assertThat(report.streams().get(0).start().orElseThrow().offset().orElseThrow())
          .isCloseTo(
              Duration.ofNanos(frame * 1024 * 1_000_000_000 / 44_100 - picture * 40_000_000),
              Duration.ofNanos(1000));
    }
  }

  @Test
  void damageCostsOnlyItsFrame() throws IOException {
    byte[] bytes = mux(Synthetic.audio(KHZ_44_1, 50, index -> 500));
    byte[] damaged =
        join(
            Arrays.copyOf(bytes, 31 * 188),
            new byte[7],
            Arrays.copyOfRange(bytes, 32 * 188, bytes.length));

    assertThat(demux(new FrameNumbered(), damaged).warnings())
        .containsExactly(
            "bytes in no packet, skipped: 7",
            "frames that are cut or damaged, left out: 1 (first at packet 31)");
    assertThat(Files.size(folder.resolve("000e.aac"))).isEqualTo(49 * 500);
  }

  @Test
  void whatItCannotCarryOrReadIsRefused() {
    Synthetic video = Synthetic.video(FPS_25, 5, index -> 100);

    assertThatThrownBy(() -> mux(video, video)).hasMessageContaining("one video");
    assertThatThrownBy(() -> demux(new FrameNumbered().fromPacket(1), mux(video)))
        .hasMessageContaining("nothing to start with");
    assertThatThrownBy(
            () -> demux(new FrameNumbered(), new TsBuilder().pat(1, 32).nulls(9).bytes()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no whole frame in the frame-numbered syntax");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void mutatedInputNeverCrashesIt() throws IOException {
    Fuzzing.replay(FrameNumberedFuzzer::fuzzerTestOneInput, FrameNumberedFuzzer.seeds(), 300);
  }

  static byte[] mux(Source... sources) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    new FrameNumbered().mux(List.of(sources), output);
    return output.toByteArray();
  }

  private DemuxReport demux(FrameNumbered job, byte[] input) throws IOException {
    return job.demux(Source.of("input", new ByteArrayInputStream(input)), folder);
  }
}
