package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.analyze.Analyzer;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.io.Source;
import org.tsmill.read.TsReader;
import org.tsmill.remux.Remux;
import org.tsmill.testing.Media;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.Tool;

class OpusTest {
  @TempDir Path folder;

  private static List<AccessUnit> unitsOf(Path stream) throws IOException {
    List<AccessUnit> units = new ArrayList<>();
    try (Device device = DeviceSpec.parse("ref").open()) {
      new TsReader(Source.of(stream)).onAccessUnit(units::add).run(device);
    }
    return units;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 12k, 60, Opus 1.0 48000 Hz",
    "2, 24k, 10, Opus 2.0 48000 Hz",
    "2, 400k, 2.5, Opus 2.0 48000 Hz",
    "2, 96k, 120, Opus 2.0 48000 Hz",
    "6, 320k, 20, Opus 5.1 48000 Hz"
  })
  void everyPacketIsAUnitWithItsOwnTime(int channels, String rate, double millis, String format)
      throws IOException {
    Path stream = folder.resolve("opus.ts");
    Tool.ffmpeg(
        "-f lavfi -i anoisesrc=d=1.2:seed=1 -ac {} -c:a libopus -b:a {} -frame_duration {} {}",
        channels,
        rate,
        millis,
        stream);

    List<AccessUnit> units = unitsOf(stream);

    assertThat(units.get(0).format()).hasToString(format);
    assertThat(units)
        .extracting(unit -> (long) CodecTable.rules(Codec.OPUS).bare(unit.data()).length)
        .containsExactlyElementsOf(Peer.numbers(stream, "a", "packet=size"));
    for (int i = 0; i < units.size(); i++) {
      assertThat(units.get(i).pts() - units.get(0).pts()).isEqualTo(Math.round(i * millis * 90));
    }
  }

  @Test
  void trimsAndAnExtensionArePartOfTheHeaderHoweverItIsCut() {
    byte[] packet = Payloads.hex("7FFC 02 0138 0010 03 AABBCC FC01");
    byte[] bytes = Media.frames(0, 5, i -> packet);

    assertThat(Framing.of(Codec.OPUS, bytes, () -> 1).frames)
        .hasSize(5)
        .allMatch(frame -> frame.length() == packet.length && frame.duration() == 960);
    assertThat(CodecTable.rules(Codec.OPUS).bare(packet)).isEqualTo(Payloads.hex("FC01"));
  }

  @Test
  void aRescheduledStreamObeysTheBufferModel() throws IOException {
    Path stream = folder.resolve("opus.ts");
    Tool.ffmpeg("-f lavfi -i anoisesrc=d=3:seed=1 -ac 2 -c:a libopus -b:a 128k {}", stream);
    Path shifted = folder.resolve("shifted.ts");

    try (Device device = DeviceSpec.parse("ref").open()) {
      try (OutputStream output = Files.newOutputStream(shifted)) {
        new Remux(List.of(Source.of(stream))).reschedule().rate(500_000).run(device, output);
      }
      assertThat(new Analyzer(device).analyze(Source.of(shifted)).faults()).isEmpty();
    }
    assertThat(Peer.frames(shifted, Codec.OPUS)).isEqualTo(Peer.frames(stream, Codec.OPUS));
  }
}
