package org.tsmill.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.testing.Loopback;

class RemotePlayTest {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  @Test
  void rtspPlays() throws IOException {
    try (RemoteServers servers = new RemoteServers();
        Device device = DeviceSpec.parse("ref").open()) {
      Player player = Player.ofRemote(servers.rtsp(Clips.ts(5, Clips.MPEG2_MP2)), PATIENCE);

      PlayReport report = player.duration(Duration.ofSeconds(2)).headless().run(device);

      assertThat(report.video().presented()).isPositive();
      assertThat(report.audio().presented()).isPositive();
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
