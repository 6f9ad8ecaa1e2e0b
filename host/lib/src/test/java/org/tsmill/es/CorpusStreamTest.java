package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.codec.Codec;
import org.tsmill.testing.Corpus;
import org.tsmill.testing.Tool;

class CorpusStreamTest {
  private static final String OBSOLETE = "dirac-060-obsolete-syntax.drc";
  private static final String UNENDED = "dirac-schro090-longgop-draft.drc";
  private static final String DAMAGED = "h264-paff-mbaff-no-idr-demuxed.264";

  @TempDir Path folder;

  private static List<Path> streams() throws IOException {
    return Corpus.filesIn("es").stream().filter(file -> !file.endsWith(OBSOLETE)).toList();
  }

  @Test
  void everyStreamIsFramedAlikeInAwkwardChunks() throws IOException {
    for (Path file : streams()) {
      byte[] bytes = Files.readAllBytes(file);
      Reading reading = Reading.of(bytes);
      Codec codec = reading.format().codec();
      Framing framing = Framing.of(codec, bytes);
      Random random = new Random(1);

      assertThat(Framing.of(codec, bytes, () -> 1 + random.nextInt(40)).events)
          .isEqualTo(framing.events);
      assertThat(reading.units()).hasSameSizeAs(framing.frames);
      for (int i = 0; i < framing.frames.size(); i++) {
        int from = (int) framing.frames.get(i).offset();
        int length = (int) framing.frames.get(i).length();
        byte[] unit = reading.units().get(i).data();
        assertThat(unit.length - length).isIn(0, 6, 7);
        assertThat(
                Arrays.mismatch(
                    unit, unit.length - length, unit.length, bytes, from, from + length))
            .isEqualTo(-1);
      }
    }
  }

  @Test
  @Tag("slow")
  void everyStreamDecodesToTheSameFramesAtEvenTimes() throws IOException {
    for (Path file : streams()) {
      Reading reading = Reading.of(Files.readAllBytes(file));
      Codec codec = reading.format().codec();
      Path carried = Peer.carry(reading, folder);
      List<String> expected = Peer.frames(file, codec);
      if (file.endsWith(DAMAGED)) {
        // FFmpeg conceals its first errors with what it made of the pictures that we skip.
        byte[] bytes = Files.readAllBytes(file);
        byte[] kept =
            Arrays.copyOfRange(bytes, bytes.length - reading.bytes().length, bytes.length);
        int count = expected.size();
        expected = Peer.frames(Files.write(folder.resolve("kept.264"), kept), codec);
        assertThat(expected).hasSize(count);
      }

      assertThat(Peer.frames(carried, codec)).as("%s", file).isEqualTo(expected);
      if (codec.isVideo()) {
        List<Long> steps = Peer.displaySteps(carried);
        // With no end of sequence FFmpeg loses the last picture, which is the last but one shown.
        List<Long> whole = file.endsWith(UNENDED) ? steps.subList(0, steps.size() - 1) : steps;
        assertThat(whole)
            .as("%s", file)
            .allMatch(step -> step > 0 && Math.abs(step - steps.get(0)) <= 1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dvb-h264-eac3-subtitles.ts, a:0, eac3",
    "dvb-mpeg2-mp2-subs-dsmcc.ts, v:0, mpeg2video",
    "hevc-2160p-missing-pmts.ts, v:0, hevc",
    "avchd-192-sony-h264-ac3.m2ts, v:0, h264"
  })
  void stampsAreThoseOfTheOriginalMultiplex(String name, String stream, String muxer)
      throws IOException {
    Path capture = Corpus.file("ts/" + name);
    Path raw = folder.resolve("raw");
    Tool.ffmpeg("-i {} -map 0:" + stream + " -c copy -copyinkf -f {} {}", capture, muxer, raw);
    List<Long> ours = Reading.of(Files.readAllBytes(raw)).pts();
    List<Long> all = Peer.numbers(capture, stream, "packet=pts");
    List<Long> theirs = all.subList(all.size() - ours.size(), all.size());

    // The end of a capture lacks pictures, whose time the original stamps leave open.
    assertThat(ours.stream().limit(25).map(pts -> pts - ours.get(0) + theirs.get(0)))
        .containsExactlyElementsOf(theirs.subList(0, 25));
  }

  @Test
  void whatIsNoElementaryStreamIsNamed() throws IOException {
    for (Path file : Corpus.filesIn("ts")) {
      assertThatThrownBy(() -> Reading.of(Files.readAllBytes(file)))
          .hasMessageContaining("tsmill demux");
    }
    for (Path file : Corpus.filesIn("containers")) {
      assertThatThrownBy(() -> Reading.of(Files.readAllBytes(file)))
          .hasMessageContaining("-c copy");
    }
    assertThatThrownBy(() -> Reading.of(Files.readAllBytes(Corpus.file("es/" + OBSOLETE))))
        .hasMessageContaining("Dirac in an obsolete syntax");
  }
}
