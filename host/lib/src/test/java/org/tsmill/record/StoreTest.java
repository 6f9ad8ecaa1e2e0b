package org.tsmill.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.record.SetClock.START;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.BadInputException;
import org.tsmill.io.Source;
import org.tsmill.record.Recording.State;

class StoreTest {
  private static final String URL = "udp://127.0.0.1:1234";

  @TempDir Path folder;
  final SetClock clock = new SetClock();
  Store store;

  @BeforeEach
  void open() {
    store = new Store(folder, clock);
  }

  private static Request request(int startMinute, int minutes) {
    return new Request(URL)
        .start(START.plusMinutes(startMinute))
        .duration(Duration.ofMinutes(minutes));
  }

  private List<Recording> all() throws IOException {
    return store.list(1).recordings();
  }

  private List<String> conflicts(int sources) throws IOException {
    Listing listing = store.list(sources);
    return listing.recordings().stream().filter(listing::hasConflict).map(Recording::id).toList();
  }

  private void put(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text);
  }

  private Recording finished(Request request) throws IOException {
    try (ActiveRecording take = store.begin(request)) {
      take.beginSegment(clock.instant());
      take.write(new byte[188], 0, 188);
      take.finish("", clock.instant());
      return take.recording();
    }
  }

  @Test
  void aStoreOfVersionOneOpens() throws IOException {
    put("tsmill.ids", "9\n");
    put(
        "1/tsmill.json",
        """
        {"version": 1, "state": "pending", "reason": "", "source": "http://ann:pw@127.0.0.1/tv", "name": "News",
         "programs": [4], "pids": [256], "repeat": "weekdays", "start": "2030-03-04T20:15+01:00[Europe/Berlin]",
         "duration": "PT15M", "keep": "PT48H", "timeout": "PT5S", "done_until": "2030-03-29T19:15:00.001Z",
         "series": null, "ended": null, "segments": []}
        """);
    put(
        "2/tsmill.json",
        """
        {"version": 1, "state": "incomplete", "reason": "a gap", "source": "udp://@:1234", "name": "",
         "programs": [], "pids": [], "repeat": null, "start": "2030-03-28T20:15+01:00[Europe/Berlin]",
         "duration": "PT15M", "keep": "PT48H", "timeout": null, "done_until": null, "series": "1",
         "ended": "2030-03-28T19:30:00Z", "segments": [{"start": "2030-03-28T19:15:00Z", "end": "2030-03-28T19:20:00Z"},
         {"start": "2030-03-28T19:21:00Z", "end": null}]}
        """);
    put("2/0001.ts", "x".repeat(100_000));
    put("2/0002.ts", "x".repeat(200_000));

    assertThat(store.list(1).text())
        .isEqualTo(
            """
            ID  STATE       START                      DURATION  REPEAT    SIZE    NAME  SOURCE
            1   pending     2030-04-01 20:15:00+02:00  15min     weekdays  -       News  http://ann:***@127.0.0.1/tv program 4 PID 0x0100
            2   incomplete  2030-03-28 20:15:00+01:00  15min     of 1      0.3 MB  -     udp://@:1234
                a gap
            """);
    assertThat(all().get(0).entry.request().patience()).hasSeconds(5);
    assertThat(all().get(1).segmentFiles())
        .containsExactly(folder.resolve("2/0001.ts"), folder.resolve("2/0002.ts"));
    assertThat(all().get(1).entry.expiry()).hasValue(Instant.parse("2030-03-30T19:30:00Z"));
    assertThat(store.schedule(request(0, 1)).id()).isEqualTo("10");
  }

  @Test
  void aLaterVersionIsNamedAndLeftAlone() throws IOException {
    put("1/tsmill.json", "{\"state\": {}, \"version\": 2}");

    assertThatThrownBy(() -> store.delete("1"))
        .hasMessageContainingAll("version 2", "use a newer tsmill");
    assertThat(store.list(1).unreadable()).containsOnlyKeys("1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (?s).*           | ''
          (?s)"name.*      | ''
          (?s).+           | []
          pending          | lost
          PT1M             | -PT1M
          2030-03          | 2030-13
          \\[ \\]          | [null]
          "version" : 1    | "version" : 1.5
          """)
  void aDamagedEntryHidesNoOtherAndCanBeDeleted(String pattern, String damage) throws IOException {
    Path file = store.schedule(request(0, 1)).folder().resolve("tsmill.json");
    store.schedule(request(0, 1));
    Files.writeString(file, Files.readString(file).replaceFirst(pattern, damage));

    assertThat(all()).extracting(Recording::id).containsExactly("2");
    assertThat(store.list(1).unreadable().get("1")).startsWith(file + ": is damaged: ");
    assertThat(store.delete("1")).isTrue();
  }

  @Test
  void whatFindsNoFreeSourceHasAConflict() throws IOException {
    store.schedule(request(10, 30));
    store.schedule(request(0, 20));
    store.schedule(request(15, 1));
    store.schedule(
        request(30, 10)); // The first is still running, on the source that the second gave up.
    store.schedule(request(40, 10));

    assertThat(conflicts(1)).containsExactly("1", "3", "4");
    assertThat(conflicts(2)).containsExactly("3");
    assertThat(conflicts(3)).isEmpty();
    store.cancel("2");
    assertThat(conflicts(2)).isEmpty();
  }

  @Test
  void aLaterStartOfASeriesAndARecordingInProgressTakeSourcesToo() throws IOException {
    store.schedule(request(60, 30).repeat("weekly"));
    store.schedule(request(0, 30).start(START.plusWeeks(3).plusMinutes(70)));
    assertThat(conflicts(1)).containsExactly("2");

    try (ActiveRecording take = store.begin(new Request(URL).duration(Duration.ofMinutes(61)))) {
      assertThat(conflicts(1)).containsExactly("1", "2").doesNotContain(take.files.id());
    }
  }

  @Test
  void aRequestThatNobodyTookHasFailed() throws IOException {
    EntryFolder files = store.schedule(request(10, 5)).files;
    assertThat(store.take(files)).isEmpty();
    clock.set(START.plusMinutes(15));

    assertThat(store.take(files)).isEmpty();
    assertThat(all()).extracting(Recording::state).containsExactly(State.FAILED);
  }

  @Test
  void eachStartOfASeriesIsTakenOnceAndMissedOnesAreOneFailure() throws IOException {
    EntryFolder series =
        store.schedule(request(0, 5).start(START.minusDays(9)).repeat("daily")).files;
    assertThat(store.noteMisses(series)).isEmpty();
    store.take(series).orElseThrow().close();
    assertThat(store.take(series)).isEmpty();

    clock.set(START.plusDays(3).plusMinutes(1));
    assertThat(store.noteMisses(series)).isPresent();
    store.take(series).orElseThrow().close();

    assertThat(all())
        .extracting(recording -> recording.entry.start())
        .containsExactly(START.plusDays(4), START, START.plusDays(1), START.plusDays(3));
    assertThat(all().get(2).reason()).contains("before 2030-04-01 20:00:00+02:00");
  }

  @Test
  void whatCannotBeRecordedIsRefusedAndLeavesNothing() {
    Map<String, Callable<Request>> requests =
        Map.of(
            "is over already", () -> request(-10, 10),
            "needs a start and a duration", () -> new Request(URL).start(START),
            "no longer than its interval", () -> request(0, 61).repeat("1h"),
            "more than 0", () -> request(1, 0),
            "only a URL", () -> new Request(Source.of(folder)),
            "srt",
                () -> new Request("srt://127.0.0.1:1").start(START).duration(Duration.ofHours(1)),
            "PIDs from", () -> request(0, 1).pid(0));

    requests.forEach(
        (cause, request) ->
            assertThatThrownBy(() -> store.schedule(request.call()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void deletingTakesOnlyTheStoresOwnFilesAndFreesNoId(@TempDir Path elsewhere) throws IOException {
    finished(new Request(URL));
    put("1/notes.ts", "mine");
    put("2/0001.ts", "mine");
    Files.copy(folder.resolve("1/tsmill.json"), elsewhere.resolve("tsmill.json"));
    Files.createSymbolicLink(folder.resolve("3"), elsewhere);
    assertThat(finished(new Request(URL)).id()).isEqualTo("4");

    for (String id : List.of("2", "3", "1/../4", "")) {
      assertThatThrownBy(() -> store.delete(id)).hasMessageContaining("has no recording");
    }
    assertThat(store.delete("1")).isFalse();
    assertThat(store.expire(Duration.ZERO)).extracting(Recording::id).containsExactly("4");

    assertThat(folder.resolve("1").toFile().list()).containsExactly("notes.ts");
    assertThat(folder.resolve("2/0001.ts")).exists();
    assertThat(elsewhere.resolve("tsmill.json")).exists();
    assertThat(store.schedule(request(0, 1)).id()).isEqualTo("5");
  }

  @Test
  void onlyWhatHasEndedLongEnoughAgoExpires() throws IOException {
    finished(new Request(URL).keep(Duration.ofHours(1)));
    finished(new Request(URL));
    store.schedule(request(600, 1).keep(Duration.ZERO));
    try (ActiveRecording take = store.begin(new Request(URL).keep(Duration.ZERO))) {
      clock.set(START.plusMinutes(59));
      assertThat(store.expire(Duration.ofHours(2))).isEmpty();
      clock.set(START.plusMinutes(60));
      assertThat(store.expire()).extracting(Recording::id).containsExactly("1");
      assertThat(store.expire(Duration.ofHours(1))).extracting(Recording::id).containsExactly("2");
      assertThatThrownBy(() -> store.delete(take.files.id()))
          .hasMessageContaining("cancel it first");
    }
  }

  @Test
  void aPasswordIsShownToNobodyAndANameStaysText() throws IOException {
    Request request =
        new Request("http://ann:hunter2@127.0.0.1/tv?token=hunter2").name("../\033[2J\"%s\n");
    EntryFolder files = store.schedule(request.start(START).duration(Duration.ofHours(1))).files;
    Path file = files.path().resolve("tsmill.json");
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    store.list(1).writeJson(json);

    assertThat(store.list(1).text()).doesNotContain("hunter2").contains("../\\x1B[2J\"%s\\x0A");
    assertThat(json.toString(UTF_8))
        .doesNotContain("hunter2")
        .contains("\"../\\u001B[2J\\\"%s\\n\"");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    try (ActiveRecording take = store.take(files).orElseThrow()) {
      assertThat(take.request.source).contains("hunter2");
      assertThat(file).content().doesNotContain("hunter2");
    }
  }

  @Test
  void aFolderWithNoEntryIsNoRecording() throws IOException {
    put("a.ts", "");

    assertThat(Recording.in(folder)).isEmpty();
    assertThat(Recording.in(folder.resolve("a.ts"))).isEmpty();
    assertThat(Recording.in(folder.resolve("none"))).isEmpty();
  }
}
