package org.tsmill.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.Test;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.io.Source;
import org.tsmill.player.audio.LineSpeaker;

class LineSpeakerTest {
  private final Studio studio = new Studio();
  private final List<String> calls = new ArrayList<>();

  /**
   * A line that passes its bytes to the studio's ear, until it is unplugged. Like PulseAudio's, it
   * counts the part of its buffer that has never been filled as played.
   */
  private SourceDataLine line(long unpluggedAt) {
    AudioFormat[] format = new AudioFormat[1];
    long[] position = new long[1];
    int[] size = new int[1];
    long[] unfilled = new long[1];
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          boolean plugged = studio.scheduler.now() < unpluggedAt;
          switch (method.getName()) {
            case "getLongFramePosition" -> {
              position[0] =
                  plugged
                      ? studio.ear.played() + (studio.ear.played() > 0 ? unfilled[0] : 0)
                      : position[0];
              return position[0];
            }
            case "write" -> {
              ByteOrder order =
                  format[0].isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
              short[] block = new short[(int) arguments[2] / Short.BYTES];
              ByteBuffer.wrap((byte[]) arguments[0]).order(order).asShortBuffer().get(block);
              studio.ear.write(block);
              unfilled[0] = Math.min(unfilled[0], size[0] / 4 - studio.ear.queued());
              return arguments[2];
            }
            case "available" -> {
              return plugged ? size[0] - 4 * (int) studio.ear.queued() : 0;
            }
            case "open" -> {
              format[0] = (AudioFormat) arguments[0];
              size[0] = (int) arguments[1];
              unfilled[0] = size[0] / 4;
            }
            default -> calls.add(method.getName());
          }
          return null;
        };
    return (SourceDataLine)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {SourceDataLine.class}, handler);
  }

  @Test
  void soundGoesToTheLineAndPlaybackOutlivesIt() throws Exception {
    Player player =
        Player.of(Source.of(Clips.ts(30, Clips.MPEG2_MP2))).warnings(studio.warnings::add);

    try (Device device = DeviceSpec.parse("ref").open()) {
      PlayReport report =
          player
              .prepare(studio.scheduler)
              .run(device, studio.eye, new LineSpeaker(line(Studio.seconds(10))));

      assertThat(report.video().presented()).isEqualTo(750);
    }
    studio.assertLipSync(0, Studio.seconds(10), 8);
    assertThat(studio.ear.pitches)
        .hasSize(8)
        .allSatisfy(pitch -> assertThat(pitch).isCloseTo(1000, within(2.0)));
    assertThat(studio.warnings).singleElement().asString().contains("sound device has stopped");
    assertThat(calls).containsExactly("start", "close");
  }
}
