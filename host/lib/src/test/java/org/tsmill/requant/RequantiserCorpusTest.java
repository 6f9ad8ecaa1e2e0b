package org.tsmill.requant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.testing.Corpus;
import org.tsmill.testing.Tool;
import org.tsmill.ts.Slice;

@Tag("slow")
class RequantiserCorpusTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "es/mpeg2-field-pictures-demuxed.m2v",
        "es/mpeg2-open-gop-broadcast-demuxed.m2v",
        "es/mpeg2-small-ip.m2v",
        "ts/dvb-mpeg2-mp2-subs-dsmcc.ts",
        "ts/hdmv-mpeg2-422-dts-type86.ts",
        "ts/mpeg2-1080-mp2-bbb.ts",
        "ts/mpeg2-field-pictures.ts",
        "ts/scte35-mpeg2-mp2.ts",
        "ts/starts-mid-packet.ts",
        "containers/avi-mpeg2-mp3.avi",
        "containers/ps-mpeg2-mp2.mpg",
        "containers/ps-mpeg2-mp2-tiny.mpg"
      })
  void rewritingKeepsFramesAndHalvingAddsNoError(String name, @TempDir Path folder)
      throws IOException {
    Path raw = folder.resolve("video.m2v");
    Tool.ffmpeg("-i {} -map 0:v:0 -c copy {}", Corpus.file(name), raw);
    List<Slice> units = Videos.units(Files.readAllBytes(raw));
    // A capture ends in the middle of a picture.
    units = units.subList(0, Math.max(1, units.size() - 1));
    byte[] video = Videos.join(units, unit -> unit);
    Videos.Decoded decoded = Videos.decode(video, folder);
    assertThat(decoded.frames()).isNotEmpty();

    List<Integer> damage = new ArrayList<>();
    assertThat(Videos.decode(Videos.rewritten(units, damage), folder)).isEqualTo(decoded);
    if (decoded.errors().isEmpty()) {
      assertThat(damage).containsOnly(0);
    }

    byte[] half = Videos.reduced(video, 0.5);
    Videos.Decoded halved = Videos.decode(half, folder);
    assertThat(halved.errors()).isEqualTo(decoded.errors());
    List<String> objections = Videos.objections(video, folder);
    assertThat(Videos.objections(half, folder))
        .hasSizeLessThanOrEqualTo(objections.size())
        .allMatch(objections::contains);
    assertThat(halved.frames()).hasSameSizeAs(decoded.frames());
    int largest = Videos.atLevel(units, 1, new ArrayList<>()).length;
    int smallest = Videos.atLevel(units, Requantiser.COARSEST, new ArrayList<>()).length;
    if (largest > video.length / 2) {
      assertThat(half.length).isCloseTo(Math.max(smallest, video.length / 2), withinPercentage(1));
    }
  }
}
