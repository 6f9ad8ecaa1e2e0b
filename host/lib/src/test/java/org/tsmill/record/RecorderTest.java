package org.tsmill.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.record.SetClock.START;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.FRAME;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Loopback.await;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.section;
import static org.tsmill.testing.RawPackets.payloads;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.analyze.Analyzer;
import org.tsmill.analyze.Report;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.io.Source;
import org.tsmill.record.Recording.State;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.RawPackets;

@Timeout(120)
class RecorderTest {
  private static final int LATER_AUDIO = 0x102;
  private static final int RADIO = 0x200;

  /** SCTE-35, DSM-CC, an AIT, and teletext or subtitles. */
  private static final List<Integer> DATA = List.of(0x110, 0x111, 0x112, 0x113);

  @TempDir Path folder;
  final SetClock clock = new SetClock();
  final Broadcast broadcast = Broadcast.variableRate(1, 0);
  Broadcast.Component radio;
  final List<String> warnings = new CopyOnWriteArrayList<>();
  final List<Recorder> recorders = new ArrayList<>();
  String deviceName = "ref";
  Store store;
  Recorder recorder;
  int port;

  /** Television with data, radio, and data with no clock. Each PMT comes before its streams. */
  @BeforeEach
  void composeMultiplex() {
    Broadcast.Program television = broadcast.program;
    broadcast.pats.every(5 * FRAME, -1);
    television.pmts.every(5 * FRAME, -1);
    television
        .sections(0x86, DATA.get(0))
        .every(5 * FRAME, 0)
        .carrying(0, i -> Payloads.shortSection(0xFC, filler(i, 20), true));
    television
        .sections(0x0B, DATA.get(1))
        .every(5 * FRAME, 0)
        .carrying(0, i -> section(0x3C, i, 0, filler(i, 300)));
    television
        .sections(0x05, DATA.get(2))
        .every(5 * FRAME, 0)
        .carrying(0, i -> section(0x74, 0x10, 0, filler(i, 40)));
    television
        .pes(0x06, DATA.get(3), 0xBD)
        .every(5 * FRAME, 0)
        .carrying(33_000, i -> filler(i, 100));
    radio = broadcast.addProgram(2, PMT + 1, RADIO).pes(0x03, RADIO, 0xC0);
    radio.every(FRAME, 0).carrying(60_000, i -> filler(i + 999, 150));
    broadcast
        .addProgram(3, PMT + 2, 0x1FFF)
        .sections(0x0D, 0x300)
        .every(FRAME, 0)
        .carrying(0, i -> section(0x3E, i, 0, filler(i, 100)));
  }

  @BeforeEach
  void open() throws IOException {
    store = new Store(folder, clock);
    recorder = newRecorder();
    port = Loopback.freePort();
  }

  @AfterEach
  void stop() {
    recorders.forEach(Recorder::stop);
  }

  private Recorder newRecorder() {
    recorders.add(new Recorder(store, () -> new Board(deviceName)).warnings(warnings::add));
    return recorders.get(recorders.size() - 1);
  }

  /** The reference, but its engines hold all commands until they are drained, as a board may. */
  private record Board(String name) implements Device {
    @Override
    public Capabilities capabilities() {
      return Capabilities.FULL;
    }

    @Override
    public Engine start(Engine.Kind kind, OutputStream output) throws IOException {
      Engine engine = new ReferenceDevice(capabilities()).start(kind, output);
      ByteArrayOutputStream held = new ByteArrayOutputStream();
      return new Engine() {
        @Override
        public void write(byte[] commands, int offset, int length) {
          held.write(commands, offset, length);
        }

        @Override
        public Counters drain() throws IOException {
          engine.write(held.toByteArray(), 0, held.size());
          held.reset();
          return engine.drain();
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public void close() {}
  }

  private Request live() {
    return new Request("udp://127.0.0.1:" + port).timeout(Duration.ZERO);
  }

  private Request scheduled(int startMinute, int minutes) {
    return live().start(START.plusMinutes(startMinute)).duration(Duration.ofMinutes(minutes));
  }

  private static Request piped(byte[] bytes) {
    return new Request(Source.of("pipe", new ByteArrayInputStream(bytes)));
  }

  private Future<RecordReport> record(Request request) {
    return Loopback.inBackground(() -> recorder.record(request));
  }

  private static Future<Boolean> run(Recorder recorder) {
    return Loopback.inBackground(
        () -> {
          recorder.runUntilDone();
          return true;
        });
  }

  private byte[] next(int frames) {
    return broadcast.run(frames).ts.take();
  }

  private byte[] send(int frames) throws Exception {
    byte[] bytes = next(frames);
    Loopback.awaitListener(port);
    Loopback.send(port, Loopback.cut(bytes, 1316));
    return bytes;
  }

  private Recording look(int id) throws IOException {
    return Recording.in(new EntryFolder(folder.resolve("" + id)), clock.instant()).orElseThrow();
  }

  private byte[] segment(int id, int index) throws IOException {
    Path file = new EntryFolder(folder.resolve("" + id)).segment(index);
    return Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
  }

  private void awaitWarning(String part) throws Exception {
    await(() -> warnings.stream().anyMatch(warning -> warning.contains(part)));
  }

  private static Report analysis(byte[] stream) throws IOException {
    return new Analyzer(new ReferenceDevice(Capabilities.FULL))
        .analyze(Source.of("segment", new ByteArrayInputStream(stream)));
  }

  @Test
  void aProgramKeepsItsDataAndIsFollowedAcrossANewPmt() throws IOException {
    byte[] before = next(50);
    broadcast.audio.pid = LATER_AUDIO;
    broadcast.audio.entry = Payloads.stream(0x03, LATER_AUDIO);
    broadcast.program.version++;
    byte[] input = Payloads.join(before, next(50));

    Recording recording = recorder.record(piped(input).program(1)).recording();

    byte[] output = segment(1, 0);
    assertThat(recording.state()).isEqualTo(State.COMPLETED);
    assertThat(recording.segmentFiles()).hasSize(1);
    assertThat(List.of(RawPackets.pid(output, 0), RawPackets.pid(output, 188)))
        .containsExactly(0, PMT);
    for (int pid : Stream.concat(DATA.stream(), Stream.of(VIDEO, AUDIO, LATER_AUDIO)).toList()) {
      assertThat(payloads(output, pid)).isNotEmpty().isEqualTo(payloads(input, pid));
    }
    assertThat(payloads(output, RADIO)).isEmpty();
    assertThat(analysis(output).faults()).isEmpty();
  }

  @Test
  void chosenStreamsKeepTheirProgramsTablesAndClockAndNothingElse() throws IOException {
    byte[] input = next(200);

    recorder.record(piped(input).pid(AUDIO).pid(0x777));

    byte[] output = segment(1, 0);
    assertThat(IntStream.range(0, 0x2000).filter(pid -> !payloads(output, pid).isEmpty()))
        .containsExactly(0, AUDIO, PMT);
    assertThat(payloads(output, AUDIO)).isEqualTo(payloads(input, AUDIO));
    assertThat(analysis(output).faults()).isEmpty();
    assertThat(warnings).singleElement().asString().contains("PID 0x0777");
  }

  @Test
  void aSlipFailsAtOnceAndStaysInTheList() throws IOException {
    byte[] input = next(50);

    assertThatThrownBy(() -> recorder.record(piped(input).program(9)))
        .hasMessageContaining("no program 9");
    assertThatThrownBy(() -> recorder.record(piped(input).program(2).pid(AUDIO)))
        .hasMessageContaining("no PMT of the chosen programs has a stream on PID 0x0101");
    assertThat(look(1).state()).isEqualTo(State.FAILED);
    assertThat(look(1).reason()).contains("no program 9");
  }

  /** The source stays open and silent, so what is held back would never come. */
  @ParameterizedTest
  @CsvSource({"1, 0x101", "3, 0x300"})
  void dataReachesTheFileWhileTheRecordingGoesOn(int program, int pid) throws Exception {
    try (PipedOutputStream sender = new PipedOutputStream()) {
      Source pipe = Source.of("pipe", new PipedInputStream(sender, 1 << 20));
      sender.write(next(100));
      Future<RecordReport> report = record(new Request(pipe).program(program));

      await(() -> payloads(segment(1, 0), pid).size() >= 98);
      assertThat(look(1).isInProgress()).isTrue();
      assertThat(look(1).segmentFiles()).containsExactly(folder.resolve("1/0001.ts"));

      assertThat(store.cancel("1").orElseThrow().state()).isEqualTo(State.COMPLETED);
      assertThat(report.get().stopped()).isTrue();
      assertThat(payloads(segment(1, 0), pid)).hasSize(100);
    }
  }

  @Test
  void aLostSourceEndsASegmentAndItsReturnStartsTheNext() throws Exception {
    Future<RecordReport> report = record(live().timeout(Duration.ofMillis(700)).program(1));
    byte[] first = send(20);
    await(() -> segment(1, 0).length > 0 && look(1).entry.segments().get(0).end() != null);
    next(52);
    byte[] second = send(20);
    recorder.stop();

    assertThat(report.get().recording().state()).isEqualTo(State.INCOMPLETE);
    assertThat(look(1).reason()).contains("the source was lost");
    assertThat(payloads(segment(1, 0), VIDEO)).isEqualTo(payloads(first, VIDEO));
    assertThat(payloads(segment(1, 1), VIDEO)).isEqualTo(payloads(second, VIDEO));
    assertThat(RawPackets.pid(segment(1, 1), 0)).isZero();
    assertThat(analysis(segment(1, 1)).faults()).isEmpty();
  }

  @Test
  void aProgramThatGoesOffTheAirIsLostThoughItsMultiplexGoesOn() throws Exception {
    Future<RecordReport> report =
        record(live().timeout(Duration.ofMillis(700)).program(2).duration(Duration.ofHours(1)));
    send(20);
    radio.stop();
    await(
        () -> {
          send(1);
          return warnings.stream().anyMatch(warning -> warning.contains("has stopped"));
        });
    clock.set(START.plusHours(1));

    assertThat(report.get().recording().state()).isEqualTo(State.INCOMPLETE);
    assertThat(payloads(segment(1, 0), RADIO)).hasSize(20);
    assertThat(look(1).segmentFiles()).hasSize(1);
  }

  @Test
  void theDurationOfARecordingAtOnceRunsFromItsFirstByte() throws Exception {
    Future<RecordReport> report = record(live().duration(Duration.ofMinutes(10)));
    Loopback.awaitListener(port);
    clock.set(START.plusMinutes(5));
    send(20);
    await(() -> segment(1, 0).length > 0);
    clock.set(START.plusMinutes(14));
    send(20);
    await(() -> payloads(segment(1, 0), AUDIO).size() > 30);
    send(20);
    clock.set(START.plusMinutes(15));

    assertThat(report.get().recording().state()).isEqualTo(State.COMPLETED);
    assertThat(payloads(segment(1, 0), AUDIO)).hasSize(60);
  }

  @Test
  void aServerThatHangsUpIsCalledAgainButADownloadIsRecordedOnce() throws Exception {
    byte[] body = next(20);
    HttpServer server = HttpServer.create(new InetSocketAddress(Loopback.ADDRESS, 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            boolean file = exchange.getRequestURI().getPath().equals("/file");
            exchange.sendResponseHeaders(200, file ? body.length : 0);
            exchange.getResponseBody().write(body);
          }
        });
    server.start();
    try {
      String url = "http://127.0.0.1:" + server.getAddress().getPort();
      Duration hour = Duration.ofHours(1);
      assertThat(recorder.record(new Request(url + "/file").duration(hour)).recording().state())
          .isEqualTo(State.COMPLETED);
      assertThat(recorder.record(new Request(url + "/live")).recording().state())
          .isEqualTo(State.COMPLETED);

      Future<RecordReport> report = record(new Request(url + "/live").duration(hour));
      await(() -> segment(3, 1).length > 0);
      clock.set(START.plus(hour));
      assertThat(report.get().recording().reason()).contains("the server hung up");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void whenNotEvenTheEntryCanBeWrittenTheRecordingIsStillIncomplete() throws Exception {
    Future<RecordReport> report = record(live());
    send(20);
    await(() -> segment(1, 0).length > 0);
    Files.createDirectories(folder.resolve("1/tsmill.json.part/in the way"));
    recorder.stop();

    assertThatThrownBy(report::get).hasMessageContaining("tsmill.json: cannot write");
    assertThat(folder.resolve("1/tsmill.json")).content().contains("in_progress");
    assertThat(look(1).state()).isEqualTo(State.INCOMPLETE);
  }

  @Test
  void twoRecordersMakeEachStartOfASeriesOnce() throws Exception {
    store.schedule(scheduled(15, 30).repeat("daily"));
    List<Future<Boolean>> runs = List.of(run(recorder), run(newRecorder()));
    for (int day = 0; day < 3; day++) {
      int id = 2 + day;
      clock.set(START.plusDays(day).plusMinutes(15));
      byte[] sent = send(20);
      await(() -> segment(id, 0).length > 0);
      clock.set(START.plusDays(day).plusMinutes(45));
      await(() -> look(id).state() == State.COMPLETED);
      assertThat(payloads(segment(id, 0), RADIO)).isEqualTo(payloads(sent, RADIO));
    }
    store.cancel("1");

    for (Future<Boolean> each : runs) {
      each.get();
    }
    assertThat(store.list(1).recordings()).extracting(Recording::id).containsExactly("2", "3", "4");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"ref, 1", "serial:PORT, 2", "pcie, 2"})
  void aRequestInConflictGetsWhatIsLeftOfItsTime(String device, int sources) throws Exception {
    deviceName = device;
    store.schedule(scheduled(5, 20));
    store.schedule(scheduled(0, 10));
    store.schedule(scheduled(6, 1));
    Future<Boolean> running = run(recorder.sources(sources));
    send(20);
    await(() -> segment(2, 0).length > 0);
    clock.set(START.plusMinutes(6));
    awaitWarning("3: is due, and waits for a source");
    assertThat(look(1).state()).isEqualTo(State.PENDING);

    clock.set(START.plusMinutes(10));
    await(() -> look(1).isInProgress());
    send(20);
    await(() -> segment(1, 0).length > 0);
    clock.set(START.plusMinutes(25));
    running.get();

    assertThat(store.list(1).recordings())
        .extracting(Recording::state)
        .containsExactly(State.INCOMPLETE, State.COMPLETED, State.FAILED);
    assertThat(look(1).reason()).isEqualTo("it began 300 s late");
  }

  @Test
  void aScheduleWaitsForItsPortAndOutlivesADamagedEntry() throws Exception {
    Files.writeString(store.schedule(scheduled(0, 10)).folder().resolve("tsmill.json"), "{");
    store.schedule(scheduled(0, 10));
    Future<Boolean> running;
    DatagramSocket taken = Loopback.socket(port);
    try (taken) {
      running = run(recorder);
      awaitWarning("cannot listen");
    }
    send(20);
    await(() -> segment(2, 0).length > 0);
    recorder.stop();
    running.get();

    assertThat(look(2).reason()).isEqualTo("it was stopped before its end");
    assertThat(warnings).filteredOn(warning -> warning.contains("is damaged")).hasSize(1);
  }

  @Test
  void aRunOnAStoreThatCannotBeWrittenFailsAtOnce() throws IOException {
    Files.createDirectory(folder.resolve("tsmill.ids"));

    assertThatThrownBy(recorder::runUntilDone).hasMessageContaining("cannot write");
  }

  @Test
  void aDeviceThatIsLostFailsItsRecordingAndInTheEndTheRun() throws Exception {
    store.schedule(scheduled(0, 10).keep(Duration.ofHours(1)));
    AtomicInteger openings = new AtomicInteger();
    Recorder.Devices unplugged =
        () -> {
          if (openings.getAndIncrement() > 0) {
            throw new DeviceException("unplugged");
          }
          return new Board("ref");
        };

    assertThatThrownBy(new Recorder(store, unplugged)::runUntilDone).hasMessage("unplugged");
    assertThat(look(1).toString()).endsWith("failed; unplugged");

    clock.set(START.plusHours(1));
    recorder.runUntilDone();
    assertThat(folder.resolve("1")).doesNotExist();
  }
}
