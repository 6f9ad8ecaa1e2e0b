package org.tsmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.testing.Corpus;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.Tool;
import org.tsmill.testing.TsBuilder;

class AnalyzeCommandTest {
  private static final String HOSTILE = "</b><script>document.title='x'</script>\"&\033[2J\u202E{}";

  @TempDir static Path folder;

  private static Path video;
  private static Path audio;
  private static Path overflowing;

  @BeforeAll
  static void encode() throws IOException {
    video = folder.resolve("video.m2v");
    audio = folder.resolve("audio.aac");
    overflowing = folder.resolve("ffmpeg.ts");
    Tool.ffmpeg(
        "-f lavfi -i testsrc2=size=720x576:rate=25:duration=2"
            + " -bf 2 -b:v 5M -maxrate 8M -bufsize 1835008 {}",
        video);
    Tool.ffmpeg("-f lavfi -i sine=sample_rate=48000:duration=2 -ac 2 {}", audio);
    Tool.ffmpeg("-fflags +genpts -i {} -i {} -c copy -muxrate 38M {}", video, audio, overflowing);
  }

  @Test
  void ffmpegAtAHighRateOverflowsBuffers() throws IOException {
    assertThat(Cli.run("analyze {}", overflowing).expect(1).text())
        .contains("0x0100 TB overflows", "0x0100 MB overflows", "0x0101 B overflows");
    assertThat(json(Cli.pipe(Files.readAllBytes(overflowing), "analyze - --json").expect(1)))
        .containsEntry("/packet_size", "188")
        .containsEntry("/packets", Long.toString(Files.size(overflowing) / 188))
        .hasEntrySatisfying(
            "/bit_rate", rate -> assertThat(Long.parseLong(rate)).isCloseTo(38_000_000, within(2L)))
        .containsEntry("/programs/0/streams/1/codec", "AAC")
        .containsEntry("/tr101290/pcr_accuracy_error", "0")
        .containsEntry("/faults/0/indicator", "buffer_error");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rate 38M", "--rate auto", ""})
  void ownMultiplexIsClean(String rate) throws IOException {
    Path ts = folder.resolve("own.ts");
    Cli.run("mux " + rate + " -o {} {} {}", ts, video, audio).expect(0);

    assertThat(json(Cli.run("analyze {} --json --pcr-interval 40ms", ts).expect(0)))
        .containsEntry("/tr101290/buffer_error", "0")
        .containsEntry("/tr101290/pcr_accuracy_error", rate.isEmpty() ? "null" : "0");
    Cli.run("analyze {} --pcr-interval 5ms", ts).expect(1);
  }

  @Test
  void h264MayWaitTenSeconds() throws IOException {
    Path ts = folder.resolve("early.ts");
    for (int delay : new int[] {9, 11}) {
      Tool.ffmpeg(
          "-f lavfi -i color=size=320x240:rate=25:duration=1 -c:v libx264 -muxdelay {} {}",
          delay,
          ts);
      assertThat(json(Cli.run("analyze {} --json", ts)).get("/tr101290/data_delay_error"))
          .matches(delay < 10 ? "0" : "2\\d");
    }
  }

  @Test
  void diracHasDelaysButNoBuffers() throws IOException {
    Path dirac = folder.resolve("video.drc");
    Path ts = folder.resolve("dirac.ts");
    Tool.ffmpeg("-f lavfi -i testsrc2=size=160x96:duration=1 -c:v vc2 -b:v 2M -f dirac {}", dirac);
    Cli.run("mux -o {} {}", ts, dirac).expect(0);

    assertThat(json(Cli.run("analyze {} --json", ts).expect(0)))
        .containsEntry("/tr101290/buffer_error", "null")
        .containsEntry("/remarks/buffer_error", "no buffer sizes are known for this Dirac")
        .containsEntry("/tr101290/data_delay_error", "0");
  }

  @Test
  void badUsageAndInputAreRefusedAndLeaveNoPage() throws IOException {
    Path page = folder.resolve("none.html");

    assertThat(Cli.run("analyze {} --html {}", video, page).expect(2).err)
        .contains("is not a transport stream");
    assertThat(Cli.run("analyze {} --html {}", overflowing, overflowing).expect(2).err)
        .contains("is also an input");
    assertThat(Cli.run("analyze {} --pcr-interval 40", overflowing).expect(2).err).contains("unit");
    assertThat(Cli.run("analyze {} --json --html -", overflowing).expect(2).err).contains("both");
    assertThat(page).doesNotExist();
  }

  @Test
  void pageShowsItsTablesAndPlotsInABrowser() throws IOException {
    Path page = folder.resolve("report.html");
    Cli.run("analyze {} --html {}", overflowing, page).expect(1);

    assertThat(Files.readString(page)).doesNotContain("http:", "https:", "src=", "href=");
    assertThat(
            inChromium(
                page,
                """
                [all('#indicators tr').length, all('#buffer_error.bad').length,
                 all('#programs tr').length, all('#faults tr').length > 3,
                 document.documentElement.scrollWidth <= innerWidth,
                 ...all('figure').filter(figure => {
                   const band = figure.querySelector('.band0').getBoundingClientRect();
                   const frame = figure.getBoundingClientRect();
                   return band.width > frame.width / 3 && band.top >= frame.top
                       && band.bottom <= frame.bottom && band.right <= frame.right;
                 }).map(figure => figure.querySelector('b').textContent)]
                """))
        .startsWith("16,1,2,true,true,Bit rate,TB fullness,MB fullness,EB fullness,")
        .contains(",B fullness,", ",PCR interval,PCR error,TBsys fullness,Bsys fullness");
  }

  @Test
  void hostileServiceNameStaysTextInEveryForm() throws IOException {
    byte[] name = join(hex("15"), HOSTILE.getBytes(UTF_8));
    byte[] service = descriptor(0x48, join(hex("01 00"), new byte[] {(byte) name.length}, name));
    byte[] sdt = join(hex("0001 FF 0001 FC 80"), new byte[] {(byte) service.length}, service);
    byte[] language = descriptor(0x0A, "<i>\0".getBytes(UTF_8));
    Path ts = folder.resolve("<u>.ts");
    Files.write(
        ts,
        new TsBuilder()
            .pat(1, 0x20)
            .pmt(0x20, 1, 0x1FFF, Payloads.stream(3, 0x21, language))
            .sections(0x11, Payloads.section(0x42, 1, 0, sdt))
            .nulls(5)
            .bytes());
    Path page = folder.resolve("hostile.html");
    String shown = HOSTILE.replace("\033", "\\x1B").replace("\u202E", "\\u202E");

    assertThat(Cli.run("analyze {} --html {}", ts, page).expect(0).text()).contains(shown);
    Cli json = Cli.run("analyze {} --json", ts);
    assertThat(json(json)).containsEntry("/programs/0/name", HOSTILE);
    assertThat(json.text()).matches("[ -~\\n]*");
    assertThat(
            inChromium(
                page,
                "[all('main script, #programs i, u').length, all('summary b')[0].textContent]"))
        .isEqualTo("0,Program 1 \"" + shown + "\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dvb-h264-eac3-subtitles.ts", "dvb-mpeg2-mp2-subs-dsmcc.ts"})
  void offAirCaptureKeepsWithinItsBuffers(String name) throws IOException {
    Map<String, String> report =
        json(Cli.run("analyze {} --json", Corpus.file("ts/" + name)).expect(0));

    assertThat(report)
        .containsEntry("/tr101290/buffer_error", "0")
        .doesNotContainKey("/remarks/buffer_error");
    // The model starts at the first parameter sets, which come late in the H.264 capture.
    for (String stream : new String[] {"/programs/0/streams/0/", "/programs/0/streams/1/"}) {
      assertThat(Long.parseLong(report.get(stream + "modelled_packets")))
          .isGreaterThan(Long.parseLong(report.get(stream + "packets")) / 3);
    }
  }

  @TestFactory
  Stream<DynamicTest> everyCaptureGetsTheSameReportFromTheVerilog() throws IOException {
    return Corpus.filesIn("ts").stream()
        .map(ts -> DynamicTest.dynamicTest(ts.getFileName().toString(), () -> compare(ts)));
  }

  private static void compare(Path ts) throws IOException {
    Path[] pages = {folder.resolve("ref.html"), folder.resolve("sim.html")};
    Cli reference = Cli.run("analyze {} --json --html {}", ts, pages[0]);
    Cli verilog = Cli.run("analyze {} --json --html {} --device sim", ts, pages[1]);

    assertThat(verilog.expect(reference.status).text()).isEqualTo(reference.text());
    assertThat(pages[1]).hasSameBinaryContentAs(pages[0]);
    assertThat(json(reference)).containsKey("/tr101290/data_delay_error");
  }

  /** Every scalar, by its JSON pointer. */
  private static Map<String, String> json(Cli run) throws IOException {
    Map<String, String> values = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(run.out)) {
      while (parser.nextToken() != null) {
        if (parser.currentToken().isScalarValue()) {
          values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
        }
      }
    }
    return values;
  }

  /** Lays out a copy of the page that may run scripts, and returns the value of an expression. */
  private static String inChromium(Path page, String expression) throws IOException {
    Path probed = Files.createTempFile(folder, "probed", ".html");
    Files.writeString(
        probed,
        Files.readString(page).replace("default-src 'none';", "")
            + "<script>const all = css => [...document.querySelectorAll(css)];"
            + ("document.body.id = btoa(String(" + expression + "))</script>"));
    String dom =
        Tool.output(
            "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync"
                + " --disable-background-networking --disable-component-update"
                + (System.getProperty("user.name").equals("root") ? " --no-sandbox" : "")
                + " --window-size=1280,900 {} --dump-dom {}",
            "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
            probed.toUri());
    String id =
        Pattern.compile("<body id=\"(.*?)\"")
            .matcher(dom)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    return new String(Base64.getDecoder().decode(id), UTF_8);
  }
}
