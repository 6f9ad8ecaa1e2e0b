package org.tsmill.requant;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.testing.Fuzzing;
import org.tsmill.testing.Payloads;
import org.tsmill.ts.Slice;

/** Every tool of the syntax, with FFmpeg as the judge. */
class SyntaxTest {
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"1, 1, 8, IPPBBPBPPBBPPB", "2, 2, 8, IPPBBPB", "3, 3, 8, IPPBB", "4, 1, 176, IP"})
  void predictionsSurviveAnyLevel(
      int seed, int chromaFormat, int rows, String types, @TempDir Path folder) throws IOException {
    List<Slice> units = RandomVideo.of(seed, chromaFormat, rows, types, false);
    byte[] original = Videos.join(units, unit -> unit);
    Videos.Decoded decoded = Videos.decode(original, folder);
    assertThat(decoded.errors()).isEmpty();
    assertThat(decoded.frames()).hasSize(types.length());

    List<Integer> damage = new ArrayList<>();
    byte[] rewritten = Videos.rewritten(units, damage);
    assertThat(damage).containsOnly(0);
    assertThat(rewritten.length).as("with its needless codes gone").isLessThan(original.length);
    assertThat(Videos.decode(rewritten, folder)).isEqualTo(decoded);

    byte[] coarse = Videos.atLevel(units, 150, warnings);
    assertThat(coarse.length).isLessThan(rewritten.length * 4 / 5);
    assertThat(Videos.decode(coarse, folder).errors()).isEmpty();

    byte[] coarsest = Videos.atLevel(units, Requantiser.COARSEST, warnings);
    byte[] bare = Videos.join(RandomVideo.of(seed, chromaFormat, rows, types, true), unit -> unit);
    assertThat(coarsest.length).as("with skipped macroblocks").isLessThan(bare.length);
    assertThat(Videos.decode(coarsest, folder)).isEqualTo(Videos.decode(bare, folder));
    assertThat(new String(coarsest, ISO_8859_1).split("GA94 captions", -1))
        .hasSize(units.size() + 1);
    assertThat(warnings).isEmpty();
  }

  @Test
  void vbvDelayIsAllOnesEvenWhenNothingIsRemoved() {
    Slice unit = RandomVideo.of(1, 1, 2, "II", false).get(1);
    Requantiser requantiser = started();
    for (int level : new int[] {0, 1, 150}) {
      byte[] result = requantiser.atLevel(unit, level).toArray();
      assertThat(HexFormat.of().formatHex(result, 0, 8)).isEqualTo("00000100000ffff8");
    }
  }

  @Test
  void damagedSlicePassesUnchangedWithFewWarnings() {
    byte[] whole = RandomVideo.of(1, 1, 2, "II", false).get(1).toArray();
    byte[] slice = HexFormat.of().parseHex("000001020a008877");
    Requantiser requantiser = started();
    for (int i = 0; i < 9; i++) {
      byte[] result = requantiser.atLevel(Slice.of(Payloads.join(whole, slice)), 200).toArray();
      assertThat(result).endsWith(slice).hasSizeLessThan(whole.length);
    }
    assertThat(warnings).hasSize(5);
    assertThat(warnings.get(0)).startsWith("picture 2 has damaged slices");
    assertThat(warnings.get(4)).endsWith("further damage is not reported");
  }

  @Test
  void scalableVideoAndMpeg1PassUnchanged() {
    byte[] plain = RandomVideo.of(1, 1, 2, "I", false).get(0).toArray();
    byte[] sequenceHeader = Arrays.copyOf(plain, 12);
    byte[] extension = Arrays.copyOfRange(plain, 12, 22);
    byte[] picture = Arrays.copyOfRange(plain, 22, plain.length);
    byte[] scalable = HexFormat.of().parseHex("000001b55080");
    for (byte[] bytes :
        List.of(
            Payloads.join(sequenceHeader, extension, scalable, picture),
            Payloads.join(sequenceHeader, picture),
            picture)) {
      Slice unit = Slice.of(bytes);
      Requantiser requantiser = new Requantiser(warnings::add);
      assertThat(requantiser.toSize(unit, 1)).isSameAs(unit);
      assertThat(requantiser.estimate(unit).type()).isEqualTo(PictureType.OTHER);
      assertThat(requantiser.estimate(unit).sizes()).containsOnly(bytes.length);
    }
  }

  @Test
  void survivesMutatedInput() throws IOException {
    Fuzzing.replay(RequantiserFuzzer::fuzzerTestOneInput, RequantiserFuzzer.seeds(), 1500);
  }

  private Requantiser started() {
    Requantiser requantiser = new Requantiser(warnings::add);
    requantiser.atLevel(RandomVideo.of(1, 1, 2, "I", false).get(0), 0);
    return requantiser;
  }
}
