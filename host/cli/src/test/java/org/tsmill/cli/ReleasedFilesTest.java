package org.tsmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tsmill.testing.Tool;

/**
 * What earlier releases stored must still open, whole. The tests run on {@link SmallRelease}, and
 * on each folder in the one that TSMILL_RELEASED names. Every stream in such a folder carries its
 * video.m2v and audio.aac.
 */
class ReleasedFilesTest {
  private static final String RELEASED = System.getenv().getOrDefault("TSMILL_RELEASED", "");
  private static final String SMALL = "the small release";
  private static final String UNSET = "TSMILL_RELEASED is not set";

  /** A copy of the release's folder, since jobs write beside what they open. */
  @TempDir Path copy;

  @TempDir Path out;

  static List<String> released() throws IOException {
    if (RELEASED.isEmpty()) {
      return List.of(UNSET);
    }
    List<Path> folders = filesIn(Path.of(RELEASED)).stream().filter(Files::isDirectory).toList();
    assertThat(folders).as("the releases in %s", RELEASED).isNotEmpty();
    return folders.stream().map(folder -> folder.getFileName().toString()).toList();
  }

  static Stream<String> all() throws IOException {
    return Stream.concat(Stream.of(SMALL), released().stream());
  }

  @ParameterizedTest
  @MethodSource("released")
  void nothingIsThereThatNoTestOpens(String release) throws IOException {
    assertThat(filesIn(folderOf(release)))
        .map(file -> file.getFileName().toString().replaceAll(".*\\.case$", "*.case"))
        .containsOnly(
            "analyze.json",
            "audio.aac",
            "frame-numbered.bin",
            "mux.ts",
            "rtl",
            "store",
            "video.m2v",
            "video.m2v.complexity",
            "*.case");
  }

  @ParameterizedTest
  @MethodSource("all")
  void theTransportStreamGivesItsStreamsBack(String release) throws IOException {
    open(release);

    assertCarriesTheStreams(copy.resolve("mux.ts"), "");
  }

  @ParameterizedTest
  @MethodSource("all")
  void theFrameNumberedFileGivesItsStreamsBack(String release) throws IOException {
    open(release);

    assertCarriesTheStreams(copy.resolve("frame-numbered.bin"), "--syntax frame-numbered");
  }

  @ParameterizedTest
  @MethodSource("all")
  void everyKeyOfTheAnalysisIsStillWrittenWithTheSameValue(String release) throws IOException {
    open(release);
    Path stream = copy.resolve("mux.ts");
    Map<String, String> stored = leaves(Files.readAllBytes(copy.resolve("analyze.json")));
    assertThat(stored.put("/input", quoted(stream))).isEqualTo(quoted("mux.ts"));

    assertThat(leaves(Cli.run("analyze --json {}", stream).expect(0).out))
        .containsAllEntriesOf(stored);
  }

  @ParameterizedTest
  @MethodSource("all")
  void theComplexityFileIsUsedAndNotComputedAgain(String release) throws IOException {
    open(release);
    Path complexity = copy.resolve("video.m2v.complexity");
    FileTime longAgo = FileTime.from(Instant.EPOCH);
    Files.setLastModifiedTime(complexity, longAgo);
    String statmux = "statmux --rate 700k -o - {}";

    Cli run = Cli.run(statmux, copy.resolve("video.m2v")).expect(0);

    assertThat(run.err).doesNotContain("warning");
    assertThat(Files.getLastModifiedTime(complexity)).isEqualTo(longAgo);
    Cli.pipe(run.out, "demux - -o {}", out).expect(0);
    assertThat(framesOf(out.resolve("0100.m2v"))).isEqualTo(framesOf(copy.resolve("video.m2v")));

    // It is read to its end: without its last line, it is refused.
    Files.writeString(complexity, Files.readString(complexity).replaceFirst("end \\w+\n$", ""));
    assertThat(Cli.run(statmux, copy.resolve("video.m2v")).expect(0).err).contains("is damaged");
  }

  @ParameterizedTest
  @MethodSource("all")
  void everySavedCaseReplays(String release) throws IOException {
    open(release);

    assertThat(casesIn(copy)).isNotEmpty().allSatisfy(saved -> assertReplays(saved, "ref"));
  }

  @ParameterizedTest
  @MethodSource("all")
  void theStoreListsAllThatItsEntriesSay(String release) throws IOException {
    open(release);
    Path store = copy.resolve("store");
    List<Path> entries = filesIn(store).stream().filter(Files::isDirectory).toList();

    Map<String, String> list =
        leaves(Cli.run("record list --json --store {}", store).expect(0).out);

    assertThat(list).containsEntry("/unreadable", "{}");
    assertThat(list.keySet())
        .filteredOn(key -> key.matches("/recordings/\\d+/id"))
        .isNotEmpty()
        .hasSameSizeAs(entries);
    for (int i = 0; i < entries.size(); i++) {
      String prefix = "/recordings/" + i;
      Path entry = store.resolve(unquoted(list.get(prefix + "/id")));
      asListed(entry).forEach((key, value) -> assertThat(list).containsEntry(prefix + key, value));
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void theStoreGoesOnFromItsLastId(String release) throws IOException {
    open(release);
    Path store = copy.resolve("store");
    int last = Integer.parseInt(Files.readString(store.resolve("tsmill.ids")).strip());

    Cli.run("record --store {} {}", store, copy.resolve("mux.ts")).expect(0);

    assertCarriesTheStreams(store.resolve((last + 1) + "/0001.ts"), "");
  }

  @ParameterizedTest
  @MethodSource("all")
  void theRecordingPlaysToItsEnd(String release) throws IOException {
    open(release);
    Path recording = copy.resolve("store/1");

    Cli run = Cli.run("play --headless --speed 2 --extremely-late 1h --trace - {}", recording);

    assertThat(run.expect(0).err).doesNotContain("warning", "could not be decoded");
    assertThat(stampsOf("audio", run)).hasSize(framesOf(copy.resolve("audio.aac")));
    // On a busy machine the decoder may skip pictures, but neither the first nor the last.
    List<Double> pictures = stampsOf("video", run);
    double seconds = pictures.get(pictures.size() - 1) - pictures.get(0);
    assertThat(Math.round(25 * seconds) + 1).isEqualTo(framesOf(copy.resolve("video.m2v")));
    assertCarriesTheStreams(recording.resolve("0001.ts"), "");
  }

  /** Slow because Verilator builds both engines. */
  @Tag("slow")
  @ParameterizedTest
  @MethodSource("released")
  void theVerilogRunsUnderThisHost(String release) throws IOException {
    open(release);
    String device = "sim,optimize=0,rtl=" + folderOf(release).resolve("rtl");
    Path stream = copy.resolve("mux.ts");
    String mux = "mux --rate 1.5M --device {} -o - {} {}";
    Path video = copy.resolve("video.m2v");
    Path audio = copy.resolve("audio.aac");

    assertThat(Cli.run(mux, device, video, audio).expect(0).out)
        .isEqualTo(Cli.run(mux, "ref", video, audio).expect(0).out);
    assertCarriesTheStreams(stream, "--device {}", device);
    for (String job :
        List.of("analyze --json", "remux --rate 2M -o -", "remux --reschedule -o -")) {
      assertThat(Cli.run(job + " --device {} {}", device, stream).expect(0).out)
          .as(job)
          .isEqualTo(Cli.run(job + " {}", stream).expect(0).out);
    }
    assertThat(casesIn(copy)).isNotEmpty().allSatisfy(saved -> assertReplays(saved, device));
  }

  private static Path folderOf(String release) {
    assumeFalse(release.equals(UNSET), UNSET);
    return Path.of(RELEASED, release);
  }

  private void open(String release) throws IOException {
    if (release.equals(SMALL)) {
      SmallRelease.writeInto(copy);
    } else {
      Tool.output("cp -r --no-preserve=mode {} {}", folderOf(release) + "/.", copy);
    }
  }

  private void assertCarriesTheStreams(Path stream, String flags, Object... values)
      throws IOException {
    Object[] arguments = Stream.concat(Stream.of(stream, out), Stream.of(values)).toArray();
    assertThat(Cli.run("demux {} -o {} " + flags, arguments).expect(0).err)
        .doesNotContain("warning");
    assertThat(filesIn(out))
        .satisfiesExactlyInAnyOrder(
            video -> assertThat(video).hasSameBinaryContentAs(copy.resolve("video.m2v")),
            audio -> assertThat(audio).hasSameBinaryContentAs(copy.resolve("audio.aac")));
  }

  private void assertReplays(Path saved, String device) {
    Cli run = Cli.run("regress --no-shrink --device {} {}", device, saved).expect(0);
    assertThat(run.err).endsWith(": 1 passed, 0 failed\n");
    assertThat(run.text()).as("the commands that it sent").containsPattern("commands +[1-9]");
  }

  /** What {@code record list --json} must say of an entry, by the table in docs/record.md. */
  private static Map<String, String> asListed(Path entry) throws IOException {
    Map<String, String> values = leaves(Files.readAllBytes(entry.resolve("tsmill.json")));
    String keep = values.get("/keep");
    String ended = values.get("/ended");
    if (!keep.equals("null") && !ended.equals("null")) {
      Instant expires = Instant.parse(unquoted(ended)).plus(Duration.parse(unquoted(keep)));
      values.put("/expires", quoted(expires));
    }
    values.keySet().removeAll(List.of("/version", "/keep", "/timeout", "/done_until"));
    values.put("/start", quoted(ZonedDateTime.parse(unquoted(values.get("/start"))).toInstant()));
    List<Path> segments =
        filesIn(entry).stream().filter(file -> file.toString().endsWith(".ts")).toList();
    for (int i = 0; i < segments.size(); i++) {
      values.put("/segments/" + i + "/file", quoted(segments.get(i)));
      values.put("/segments/" + i + "/bytes", Long.toString(Files.size(segments.get(i))));
    }
    return values;
  }

  /** The scalars and the empty arrays and objects, by their pointers. Strings keep their quotes. */
  private static Map<String, String> leaves(byte[] json) throws IOException {
    Map<String, String> values = new TreeMap<>();
    try (JsonParser parser = new JsonFactory().createParser(new String(json, UTF_8))) {
      boolean justOpened = false;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        String pointer = parser.getParsingContext().pathAsPointer().toString();
        if (token.isScalarValue()) {
          String text = parser.getText();
          values.put(pointer, token == JsonToken.VALUE_STRING ? quoted(text) : text);
        } else if (token.isStructEnd() && justOpened) {
          values.put(pointer, token == JsonToken.END_ARRAY ? "[]" : "{}");
        }
        justOpened = token.isStructStart();
      }
    }
    return values;
  }

  private static String quoted(Object text) {
    return "\"" + text + "\"";
  }

  private static String unquoted(String text) {
    return text.substring(1, text.length() - 1);
  }

  private static List<Double> stampsOf(String stream, Cli traced) {
    return traced
        .text()
        .lines()
        .filter(row -> row.startsWith(stream + ","))
        .map(row -> Double.valueOf(row.split(",", -1)[1]))
        .sorted()
        .toList();
  }

  private static int framesOf(Path stream) throws IOException {
    String format = stream.toString().endsWith(".aac") ? "aac" : "mpegvideo";
    String ffprobe = "ffprobe -v error -show_entries packet=size -of default=nw=1 -f {} {}";
    return (int) Tool.output(ffprobe, format, stream).lines().count();
  }

  private static List<Path> casesIn(Path folder) throws IOException {
    return filesIn(folder).stream().filter(file -> file.toString().endsWith(".case")).toList();
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
