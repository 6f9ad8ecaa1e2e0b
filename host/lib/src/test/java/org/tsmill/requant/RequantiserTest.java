package org.tsmill.requant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.BadInputException;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.Tool;
import org.tsmill.ts.Slice;

/** Sizes and quality, on video from FFmpeg's encoder. */
class RequantiserTest {
  private static final String SOURCE =
      "-f lavfi -i testsrc2=s=160x480:d=1,noise=alls=8,scroll=h=0.003";

  @TempDir static Path folder;
  private static byte[] master = new byte[0];
  private static byte[] frames = new byte[0];
  private static List<Slice> units = List.of();

  private final List<String> warnings = new ArrayList<>();

  @BeforeAll
  static void encodeMaster() throws IOException {
    master = encode(SOURCE + " -q:v 2 -g 12 -bf 2");
    units = Videos.units(master);
    frames = samples(master);
  }

  @ParameterizedTest
  @CsvSource({
    "-q:v 1 -qmin 1 -bf 2",
    "-q:v 1 -qmin 1 -intra_vlc 1 -dc 10 -pix_fmt yuv422p",
    "-b:v 2M -qmax 28 -non_linear_quant 1 -alternate_scan 1 -flags +ilme+ildct -bf 2 -scplx_mask 0.5"
  })
  void rewritingKeepsFramesAndHalvingKeepsSyntax(String options) throws IOException {
    byte[] video = encode(SOURCE + " -frames:v 13 " + options);
    List<Integer> damage = new ArrayList<>();
    byte[] rewritten = Videos.rewritten(Videos.units(video), damage);
    assertThat(damage).containsOnly(0);
    assertThat(Videos.decode(rewritten, folder)).isEqualTo(Videos.decode(video, folder));
    byte[] half = Videos.reduced(video, 0.5);
    assertThat(half.length).isCloseTo(video.length / 2, withinPercentage(1));
    assertThat(Videos.objections(half, folder)).isEmpty();
  }

  @Test
  void halfTheSizeIsAsGoodAsEncodingAgain() throws IOException {
    byte[] again =
        encode("-i {} -q:v 5 -g 12 -bf 2", Files.write(folder.resolve("in.m2v"), master));
    byte[] reduced = Videos.reduced(master, (double) again.length / master.length);
    assertThat(meanSquaredError(reduced)).isLessThan(meanSquaredError(again));
  }

  @Test
  void sizeFallsWithTheLevel() {
    List<Integer> sizes = new ArrayList<>();
    for (int level = Requantiser.COARSEST; level >= 0; level -= 20) {
      sizes.add(Videos.atLevel(units, level, warnings).length);
    }
    assertThat(sizes).isSorted().endsWith(master.length);
    assertThat(sizes.get(0)).isLessThan(master.length / 8);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Videos.atLevel(units, Requantiser.COARSEST + 1, warnings));
  }

  @Test
  void toSizeComesCloseFromBelow() throws IOException {
    Requantiser requantiser = new Requantiser(warnings::add);
    byte[] video =
        Videos.join(
            units,
            unit -> {
              assertThat(requantiser.toSize(unit, unit.size())).isSameAs(unit);
              assertThat(requantiser.toSize(unit, 0).size())
                  .isEqualTo(requantiser.estimate(unit).smallestSize());
              int wanted = unit.size() * 6 / 10;
              Slice result = requantiser.toSize(unit, wanted);
              assertThat(result.size()).isBetween(wanted * 97 / 100, wanted);
              return result;
            });
    assertThat(Videos.objections(video, folder)).isEmpty();
  }

  @Test
  void estimatesAddUpToTheRealSizeAndError() throws IOException {
    List<SizeEstimate> estimates =
        units.stream().map(new Requantiser(warnings::add)::estimate).toList();
    assertThat(estimates.stream().map(SizeEstimate::type))
        .startsWith(PictureType.I, PictureType.P, PictureType.B, PictureType.B);
    for (int i = 3; i < SizeEstimate.LEVELS.size(); i++) {
      int index = i;
      byte[] video = Videos.atLevel(units, SizeEstimate.LEVELS.get(i), warnings);
      assertThat(estimates.stream().mapToInt(each -> each.sizes()[index]).sum())
          .isCloseTo(video.length, withinPercentage(10));
      double error = estimates.stream().mapToDouble(each -> each.errors()[index]).sum();
      assertThat(error / (units.size() * 160 * 480 * 1.5))
          .isCloseTo(meanSquaredError(video), withinPercentage(50));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.9", "1, 0.3", "16, 0.5"})
  void reductionMeetsItsRatio(int copies, double ratio) throws IOException {
    byte[] video = Payloads.join(Collections.nCopies(copies, master).toArray(byte[][]::new));
    assertThat((double) Videos.reduced(video, ratio).length)
        .isCloseTo(ratio * video.length, withinPercentage(1));
  }

  @Test
  void ratioOfOneChangesNothing() throws IOException {
    assertThat(Videos.reduced(master, 1)).isEqualTo(master);
  }

  @Test
  void reductionRefusesOtherCodecs() throws IOException {
    byte[] mpeg1 = encode(SOURCE + " -frames:v 3 -c:v mpeg1video");
    assertThatThrownBy(() -> Videos.reduced(mpeg1, 0.5))
        .isInstanceOf(BadInputException.class)
        .hasMessage("video: this is MPEG-1 video, and only MPEG-2 video can be requantised");
  }

  private static byte[] encode(String options, Object... arguments) throws IOException {
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.add(folder.resolve("encoded.m2v"));
    Tool.ffmpeg(options + " -threads 1 {}", all.toArray());
    return Files.readAllBytes(folder.resolve("encoded.m2v"));
  }

  private static double meanSquaredError(byte[] video) throws IOException {
    byte[] got = samples(video);
    assertThat(got.length).isEqualTo(frames.length);
    double sum = 0;
    for (int i = 0; i < got.length; i++) {
      int difference = Byte.toUnsignedInt(got[i]) - Byte.toUnsignedInt(frames[i]);
      sum += difference * difference;
    }
    return sum / got.length;
  }

  private static byte[] samples(byte[] video) throws IOException {
    Path raw = folder.resolve("raw.yuv");
    Tool.ffmpeg("-i {} -vsync 0 {}", Files.write(folder.resolve("in.m2v"), video), raw);
    return Files.readAllBytes(raw);
  }
}
