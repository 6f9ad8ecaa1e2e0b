package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.testing.Corpus;

/** Every real elementary stream, muxed on the simulator and decoded by FFmpeg. */
class MuxCorpusTest {
  private static final String OBSOLETE_DIRAC = "dirac-060-obsolete-syntax.drc";

  /** FFmpeg cannot decode one of its pictures, from either file, which leaves one gap. */
  private static final String DRAFT_DIRAC = "dirac-schro090-longgop-draft.drc";

  /**
   * It opens with slices that precede all parameter sets, which the mux skips. Its first whole
   * picture is damaged, and FFmpeg conceals that in another way if it has seen those slices.
   */
  private static final String CUT_IN_MID_GOP = "h264-paff-mbaff-no-idr-demuxed.264";

  /** Where it is not 25 frames a second. */
  private static final Map<String, Integer> TICKS_PER_FRAME =
      Map.ofEntries(
          Map.entry(DRAFT_DIRAC, 3000),
          Map.entry("dirac-schro107-longgop-demuxed.drc", 3003),
          Map.entry("h264-baseline-aud.264", 3754),
          Map.entry("mpeg1-ipb.m1v", 3003),
          Map.entry("mpeg2-small-ip.m2v", 3000));

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> decodesToTheSameFramesAtEvenTimes() throws IOException {
    return Corpus.filesIn("es").stream()
        .map(file -> dynamicTest(file.getFileName().toString(), () -> check(file)));
  }

  private void check(Path file) throws IOException {
    String name = file.getFileName().toString();
    Path output = folder.resolve("out.ts");
    Cli mux = Cli.run("mux --device sim --verify -o {} {}", output, file);
    if (name.equals(OBSOLETE_DIRAC)) {
      assertThat(mux.expect(2).err).contains("obsolete");
      return;
    }
    mux.expect(0);
    String kind = name.matches(".*\\.(aac|mp2|mp3|ac3)") ? "a" : "v";
    Decoded muxed = Decoded.of(output, kind);
    Decoded source =
        Decoded.of(name.equals(CUT_IN_MID_GOP) ? withoutSkipped(file, mux) : file, kind);
    assertThat(muxed.digests()).isNotEmpty().isEqualTo(source.digests());

    long step = kind.equals("a") ? source.meanStep() : TICKS_PER_FRAME.getOrDefault(name, 3600);
    // A frame may last no whole number of ticks.
    assertThat(muxed.steps())
        .filteredOn(other -> Math.abs(other - step) > 1)
        .isEqualTo(name.equals(DRAFT_DIRAC) ? List.of(2 * step) : List.of());
    Cli.run("analyze {}", output).expect(mux.err.contains("breaks its declared level") ? 1 : 0);
  }

  private Path withoutSkipped(Path file, Cli mux) throws IOException {
    assertThat(mux.err).contains("skipped 12609 bytes at byte 0");
    byte[] bytes = Files.readAllBytes(file);
    return Files.write(
        folder.resolve("rest.h264"), Arrays.copyOfRange(bytes, 12_609, bytes.length));
  }
}
