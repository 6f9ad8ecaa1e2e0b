package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Tool.ffmpeg;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --rs-encode} and {@code --rs-decode}. */
class ParityFlagsTest {
  @TempDir Path folder;
  Path audio;
  byte[] stream;

  @BeforeEach
  void multiplex() throws IOException {
    audio = folder.resolve("a.aac");
    ffmpeg("-f lavfi -i sine=duration=2 {}", audio);
    stream = Cli.run("mux --rs-encode --rate 500k -o - {}", audio).expect(0).out;
  }

  @Test
  void theVerilogGivesTheSameBytesAndTheRateLeavesTheParityOut() {
    Cli run = Cli.run("mux --device sim --verify --rs-encode --rate 500k -o - {}", audio).expect(0);

    assertThat(run.out).isEqualTo(stream);
    assertThat(run.err).contains("verified", "RS(204,188)");
    assertThat(stream).hasSize(Cli.run("mux --rate 500k -o - {}", audio).out.length / 188 * 204);
  }

  @Test
  void eightErrorsInEveryPacketCostNoByte() {
    int packets = stream.length / 204;
    for (int packet = 0; packet < packets; packet++) {
      damage(packet, 8);
    }

    assertThat(Cli.pipe(stream, "demux --rs-decode - -o {}", folder).expect(0).err)
        .contains(
            "corrected %d bytes in %d of %d packets, 0 beyond repair"
                .formatted(8 * packets, packets, packets));
    assertThat(folder.resolve("0100.aac")).hasSameBinaryContentAs(audio);
    Cli.pipe(stream, "analyze --rs-decode -").expect(0);
  }

  @Test
  void aPacketBeyondRepairIsATransportError() {
    damage(100, 9);
    Cli run = Cli.pipe(stream, "analyze --rs-decode --json -").expect(1);

    assertThat(run.err).contains("1 beyond repair");
    assertThat(run.text()).containsPattern("\"transport_error\" ?: ?1\\b");
  }

  @Test
  void aStreamWithoutParityGetsAWarningAndTheSameReport() {
    byte[] plain = Cli.run("mux --rate 500k -o - {}", audio).out;
    Cli run = Cli.pipe(plain, "analyze --rs-decode --json -").expect(0);

    assertThat(run.err).contains("warning: standard input: --rs-decode changed nothing");
    assertThat(run.out).isEqualTo(Cli.pipe(plain, "analyze --json -").out);
  }

  private void damage(int packet, int errors) {
    for (int i = 0; i < errors; i++) {
      stream[204 * packet + (packet + 23 * i) % 204] ^= (byte) (1 + (packet + i) % 255);
    }
  }
}
