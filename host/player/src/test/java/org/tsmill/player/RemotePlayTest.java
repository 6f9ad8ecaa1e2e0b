package org.tsmill.player;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.testing.Loopback;

class RemotePlayTest {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  @Test
  void rtspPlaysEveryFrameAtItsTime() throws IOException {
    ByteArrayOutputStream trace = new ByteArrayOutputStream();
    try (RemoteServers servers = new RemoteServers();
        Device device = DeviceSpec.parse("ref").open()) {
      Player.ofRemote(servers.rtsp(Clips.ts(2, Clips.MPEG2_MP2)), PATIENCE)
          .thresholds(new Thresholds(PATIENCE, Duration.ofMillis(5), PATIENCE))
          .latency(Duration.ofSeconds(1))
          .trace(trace)
          .headless()
          .run(device);
    }

    List<Double> pictures = presented("video", trace);
    List<Double> sounds = presented("audio", trace);
    assertThat(pictures).hasSize(50);
    assertEvenlySpaced(pictures, 0.040);
    // Of the 84 audio frames, FFmpeg never sends the 7 in its last packet, and the first few may
    // lie before the point at which a live stream is joined.
    assertThat(sounds).hasSizeBetween(64, 84);
    assertEvenlySpaced(sounds, 0.024);
    assertThat(pictures.get(49) - sounds.get(sounds.size() - 1)).isBetween(-0.050, 0.220);
  }

  /** The stamps of a stream's presented frames, in seconds. None may come before its time. */
  private static List<Double> presented(String stream, ByteArrayOutputStream trace) {
    List<Double> stamps = new ArrayList<>();
    for (String row : trace.toString(UTF_8).lines().toList()) {
      String[] columns = row.split(",", -1);
      if (columns[0].equals(stream) && columns[3].equals("presented")) {
        double stamp = Double.parseDouble(columns[1]);
        assertThat(Double.parseDouble(columns[2])).as(row).isGreaterThan(stamp - 0.020);
        stamps.add(stamp);
      }
    }
    return stamps;
  }

  private static void assertEvenlySpaced(List<Double> stamps, double step) {
    for (int i = 0; i < stamps.size(); i++) {
      assertThat(stamps.get(i) - stamps.get(0))
          .as("frame %d", i)
          .isCloseTo(i * step, within(0.010));
    }
  }

  @Test
  void mmsPlays() throws IOException {
    Studio studio = new Studio();
    try (RemoteServers servers = new RemoteServers()) {
      String url = servers.mms(Clips.of(5, "asf_stream", "-c:v wmv2 -c:a wmav2 -b:a 64k"));

      PlayReport report = studio.play(Player.ofRemote(url, PATIENCE), deck -> {});

      assertThat(report.video().presented()).isEqualTo(125);
      assertThat(studio.ear.beeps).hasSize(4);
    }
  }

  @Test
  void aServerThatIsNotThereIsNamedWithoutThePassword() throws IOException {
    String url = "rtsp://user:secret@127.0.0.1:" + Loopback.freePort() + "/clip";

    assertThatThrownBy(() -> new Studio().play(Player.ofRemote(url, PATIENCE), deck -> {}))
        .hasMessageContainingAll("rtsp://user:***@", "Connection refused")
        .hasMessageNotContaining("secret");
  }
}
