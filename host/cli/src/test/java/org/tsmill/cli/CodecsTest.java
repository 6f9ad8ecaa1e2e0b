package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.testing.Corpus;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.Tool;
import org.tsmill.testing.TsBuilder;

/** The less usual codecs, made by FFmpeg and held against what it decodes. */
class CodecsTest {
  private static final String PICTURES = "-f lavfi -i testsrc2=d=2:s=160x90:r=25 ";

  @TempDir Path folder;

  /** Each channel is a tone of its own. */
  private Path encode(String name, String layout, String options) throws IOException {
    Path file = folder.resolve(name);
    String tones =
        IntStream.rangeClosed(1, 8)
            .limit(layout.equals("stereo") ? 2 : layout.equals("7.1") ? 8 : 6)
            .mapToObj(i -> "sin(" + 500 * i + "*t)/3")
            .collect(Collectors.joining("|"));
    Tool.ffmpeg(
        (name.endsWith("ts") ? PICTURES : "") + "-f lavfi -i {} -strict -2 " + options + " {}",
        "aevalsrc=" + tones + ":c=" + layout + ":s=48000:d=2",
        file);
    return file;
  }

  private static String samples(Path file) throws IOException {
    return Tool.ffmpeg("-i {} -map 0:a:0 -c:a pcm_s32le -f md5 -", file);
  }

  @ParameterizedTest
  @CsvSource({
    "in.ts, stereo, -c:a libopus, 0101.opus",
    "in.ts, 5.1, -c:a libopus, 0101.opus",
    "in.m2ts, 5.1(side), -c:a dca, 1100.dts",
    "in.m2ts, stereo, -c:a truehd, 1100.thd",
    "in.m2ts, stereo, -c:a pcm_bluray -sample_fmt s16, 1100.wav",
    "in.m2ts, 5.1(side), -c:a pcm_bluray -sample_fmt s32, 1100.wav",
    "in.m2ts, 7.1, -c:a pcm_bluray -sample_fmt s16, 1100.wav",
    "in.ts, stereo, -c:a s302m -sample_fmt s16, 0101.wav",
    "in.ts, 5.1, -c:a s302m -sample_fmt s32, 0101.wav"
  })
  void anExtractedFileHasTheSamplesOfItsStream(
      String name, String layout, String options, String extracted) throws IOException {
    Path stream = encode(name, layout, options);
    Cli run = Cli.run("demux {} -o {}", stream, folder).expect(0);

    assertThat(run.err).doesNotContain("warning");
    // In a transport stream FFmpeg ignores Opus's trims, so that is held against its own Ogg file.
    Path original = extracted.endsWith("opus") ? encode("own.opus", layout, options) : stream;
    assertThat(samples(folder.resolve(extracted))).isEqualTo(samples(original));
  }

  @ParameterizedTest
  @CsvSource({"a.opus, stereo, libopus", "a.opus, 5.1, libopus", "a.dts, 5.1(side), dca"})
  void aFileSurvivesMuxAndDemux(String name, String layout, String codec) throws IOException {
    Path file = encode(name, layout, "-c:a " + codec);
    Path stream = folder.resolve("out.ts");
    Cli.run("mux --rate auto --pids 0x100 {} -o {}", file, stream).expect(0);
    Cli.run("analyze {}", stream).expect(0);
    Cli.run("demux {} -o {}", stream, folder).expect(0);

    assertThat(Decoded.of(stream, "a").digests()).hasSameSizeAs(Decoded.of(file, "a").digests());
    assertThat(samples(folder.resolve("0100" + name.substring(1)))).isEqualTo(samples(file));
  }

  @Test
  void aProgramConfigElementIsPutInAgain() throws IOException {
    Path stream = encode("in.ts", "5.1(side)", "-c:a aac -aac_pce 1 -g 25");
    Cli.run("demux --from-packet 100 {} -o {}", stream, folder).expect(0);

    assertThat(
            Tool.output(
                    "ffprobe -v error -show_entries frame=channels -of csv=p=0 {}",
                    folder.resolve("0101.aac"))
                .lines())
        .hasSizeGreaterThan(40)
        .containsOnly("6");
  }

  @Test
  void synchronousKlvLosesItsCellHeaders() throws IOException {
    byte[] triplet = Payloads.hex("060E2B34 020B0101 0E010301 01000000 02 4100");
    TsBuilder ts =
        new TsBuilder()
            .pat(1, 0x20)
            .pmt(0x20, 1, 0x1FFF, Payloads.hex("15 E102 F00B 2609 0100 FF 4B4C5641 00 0F"));
    ts.pes(
        0x102,
        Payloads.pes(0xFC, 90_000, 90_000, Payloads.join(Payloads.hex("00 00 DF 0013"), triplet)));
    Cli run = Cli.pipe(ts.nulls(9).bytes(), "demux - -o {}", folder).expect(0);

    assertThat(run.err).contains("KLV");
    assertThat(folder.resolve("0102.bin")).hasBinaryContent(triplet);
  }

  @Test
  void demuxWarnsOfWhatOnlyTheStampsSay() throws IOException {
    Path stream =
        encode(
            "in.ts",
            "stereo",
            "-vf select=lt(t\\,1)+not(mod(n\\,2)) -fps_mode passthrough -af aselect=not(between(t\\,1\\,1.2)) -c:a mp2 -pes_payload_size 0");

    assertThat(Cli.run("demux {} -o {}", stream, folder).expect(0).err)
        .contains("0100.m2v has a variable frame rate", "0101.mp2 has a hole of ");
  }

  @Test
  void aChanceStartCodeDoesNotMakeAc3AProgramStream() {
    assertThat(
            Cli.run(
                    "mux {} -o {}",
                    Corpus.file("faults/ac3-chance-start-code.ac3"),
                    folder.resolve("out.ts"))
                .expect(0)
                .err)
        .contains("AC-3");
  }

  @Test
  void ac4IsNamedAndNamesLoseTheirNuls() {
    assertThat(Cli.run("analyze {}", Corpus.file("faults/ac4-name-with-nul.ts")).text())
        .contains("AC-4")
        .doesNotContain("\\x00");
  }
}
