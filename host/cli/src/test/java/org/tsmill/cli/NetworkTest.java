package org.tsmill.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Loopback.awaitListener;
import static org.tsmill.testing.Loopback.cut;
import static org.tsmill.testing.Tool.ffmpeg;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.Payloads;

/** The commands with URLs, on the loopback interface, with FFmpeg at the far end. */
class NetworkTest {
  @TempDir static Path media;
  private static Path audio;
  private static Path longAudio;
  private static byte[] stream;

  @TempDir Path folder;
  private int port;

  @BeforeAll
  static void encode() throws IOException {
    audio = media.resolve("noise.mp2");
    ffmpeg("-f lavfi -i anoisesrc=d=1.5:seed=1 -b:a 384k {}", audio);
    longAudio = Files.write(media.resolve("long.mp2"), repeated(Files.readAllBytes(audio), 100));
    stream = Cli.run("mux --rate 1M -o - {}", audio).expect(0).out;
  }

  @BeforeEach
  void findPort() throws IOException {
    port = Loopback.freePort();
  }

  @ParameterizedTest
  @ValueSource(strings = {"udp", "rtp"})
  void ffmpegReceivesWhatWeSend(String scheme) throws Exception {
    Path copy = folder.resolve("copy.mp2");
    try (Running peer =
            Running.tool(
                folder,
                "ffmpeg -nostdin -v error -analyzeduration 100000 -i {} -c copy -frames:a 30 {}",
                url(scheme) + "?localaddr=127.0.0.1",
                copy);
        Running sender = afterListening("mux --rate 1M -o {} {}", url(scheme), longAudio)) {
      peer.expect(0);
      assertThat(sender.signal("INT").expect(0).err())
          .contains("1000000 bit/s", url(scheme) + ": ", "datagrams sent")
          .doesNotContain("warning");
    }

    // Over RTP, FFmpeg spends the first datagram on finding the payload's type.
    assertThat(copy).hasSize(30 * 1152);
    assertThat(Files.readString(longAudio, ISO_8859_1))
        .contains(Files.readString(copy, ISO_8859_1));
  }

  /** FFmpeg's UDP datagrams have 1472 bytes, which is no multiple of 188. */
  @ParameterizedTest
  @CsvSource({"udp, mpegts, INT", "rtp, rtp_mpegts, TERM"})
  void weReceiveWhatFfmpegSendsAndKeepItOnASignal(String scheme, String format, String signal)
      throws Exception {
    Path streams = folder.resolve("streams");
    try (Running demux =
        Running.tsmill(folder, "demux {} --timeout 0s -o {}", url(scheme), streams)) {
      awaitListener(port);
      ffmpeg("-re -i {} -c copy -flush_packets 0 -f {} {}", audio, format, url(scheme));
      assertThat(demux.signal(signal).expect(0).err()).contains("datagrams received");
    }

    // FFmpeg's RTP muxer keeps back the packets that do not fill a last datagram.
    byte[] received = Files.readAllBytes(streams.resolve("0100.mp2"));
    assertThat(Files.size(audio) - received.length).isBetween(0L, scheme.equals("rtp") ? 4000L : 0);
    assertThat(received).isEqualTo(Arrays.copyOf(Files.readAllBytes(audio), received.length));
    assertThat(streams.toFile().list()).hasSize(1);
  }

  @Test
  void ffmpegsFecRepairsEveryByteThatItCan() throws Exception {
    Capture capture = captureFfmpegsFec();
    byte[] whole =
        Payloads.join(
            capture.media.stream()
                .map(datagram -> Arrays.copyOfRange(datagram, 12, datagram.length))
                .toArray(byte[][]::new));
    Cli.pipe(whole, "demux - -o {}", folder.resolve("sent")).expect(0);

    try (Running demux =
        Running.tsmill(
            folder, "demux {} -o {}", url("rtp") + "?timeout=0", folder.resolve("got"))) {
      capture.relay(port, Set.of(0, 21, 22, 23, 24, 25, 40, 41, 46, 47, 52, 53, 77));
      assertThat(demux.signal("INT").expect(0).err()).contains("13 repaired, 0 lost");
    }
    assertThat(folder.resolve("got/0100.mp2"))
        .hasSameBinaryContentAs(folder.resolve("sent/0100.mp2"));

    try (Running analyze =
        Running.tsmill(folder, "analyze {} --timeout 0s --json --interval 100ms", url("rtp"))) {
      capture.relay(port, Set.of(20, 21, 25, 26, 50));
      Loopback.await(() -> analyze.out().contains("\n"));
      List<String> lines = analyze.signal("INT").expect(1).out().lines().toList();
      assertThat(lines.get(0)).startsWith("{\"final\":false,").endsWith("}");
      assertThat(lines.get(lines.size() - 1))
          .startsWith("{\"final\":true,")
          .contains("\"repaired\":1,\"lost\":4,");
    }
  }

  @Test
  void weSendTheBytesOfAFile1316ToADatagram() throws IOException {
    try (DatagramSocket socket = Loopback.socket(port)) {
      Cli.run("mux --rate 1M -o {} {}", url("udp"), audio).expect(0);

      assertThat(Loopback.drain(socket)).containsExactlyElementsOf(cut(stream, 1316));
    }
  }

  @Test
  void aDurationEndsAPlayOutWithItsFec() throws IOException {
    try (DatagramSocket socket = Loopback.socket(port)) {
      Cli mux =
          Cli.run(
              "mux --rate 1M --duration 1s --fec prompeg=l=4:d=4 -o {} {}", url("rtp"), longAudio);

      assertThat(mux.expect(0).err)
          .contains(": " + Loopback.drain(socket).size() + " datagrams sent", "of FEC");
    }
  }

  @Test
  void aMuxOfALiveStreamKeepsItsFileWhenTheSourceFallsSilent() throws Exception {
    Path output = folder.resolve("out.ts");
    Cli mux =
        whileSending(
            cut(Files.readAllBytes(audio), 1000),
            "mux --rate 1M -o {} {}",
            output,
            url("udp") + "?timeout=1500000");

    assertThat(mux.expect(3).err)
        .contains("nothing received for 1.5 s", "what came before is kept");
    assertThat(output).hasBinaryContent(stream);
  }

  @Test
  void aDurationEndsALiveAnalysis() throws Exception {
    Cli analyze =
        whileSending(cut(stream, 60_000), "analyze {} --duration 1s --interval 200ms", url("udp"));

    assertThat(analyze.expect(0).text()).contains("datagrams received").endsWith("No faults.\n");
  }

  @Test
  void aSourceThatNeverSpeaksIsAFailureAndLeavesNoFile() {
    Cli mux = Cli.run("mux --timeout 100ms -o {} {}", folder.resolve("out.ts"), url("udp"));

    assertThat(mux.expect(3).err).contains("timed out: nothing received for 0.1 s");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMergeWithAnInputThatNeverStartsNamesItAndLeavesNoFile() {
    Cli remux =
        Cli.pipe(stream, "remux --timeout 100ms - {} -o {}", url("udp"), folder.resolve("out.ts"));

    assertThat(remux.expect(3).err).contains(url("udp") + ": timed out");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void eachJobReadsHttp() throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress(Loopback.ADDRESS, 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          byte[] body = path.equals("/audio") ? Files.readAllBytes(audio) : stream;
          exchange.sendResponseHeaders(
              200, path.equals("/endless") ? 0 : body.length + (path.equals("/stuck") ? 1 : 0));
          exchange.getResponseBody().write(body);
          exchange.getResponseBody().flush();
          if (path.equals("/audio") || path.equals("/stream")) {
            exchange.close();
          }
        });
    server.start();
    String site = "http://ann:hush@127.0.0.1:" + server.getAddress().getPort();
    try {
      assertThat(Cli.run("mux --rate 1M -o - {}", site + "/audio").expect(0).out).isEqualTo(stream);
      assertThat(Cli.run("analyze --json {}", site + "/stream").expect(0).text())
          .contains("ann:***@")
          .doesNotContain("hush", "network");
      Cli.run("demux --timeout 1s {} -o {}", site + "/stuck", folder).expect(3);
      assertThat(folder).isEmptyDirectory();
      Cli.run("demux --timeout 1s {} -o {}", site + "/endless", folder).expect(3);
      assertThat(folder.resolve("0100.mp2")).hasSameBinaryContentAs(audio);
    } finally {
      server.stop(0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "demux FILE -o URL, demux writes a file for each stream",
    "mux --rate auto -o - URL, so its lowest rate cannot be found",
    "mux --fec prompeg -o - FILE, --fec goes only with an rtp:// output",
    "mux --fec prompeg -o URL FILE, use rtp://",
    "mux --syntax frame-numbered -o URL FILE, has no clock",
    "analyze FILE --duration 1s, --duration goes only with a URL",
    "analyze URL --duration 0s, must be more than 0",
    "analyze URL --timeout=-1s, cannot be negative",
    "analyze URL --interval 1s --html -, both print",
    "analyze FILE --html URL, a URL cannot stand here",
    "analyze srt://127.0.0.1:1, https:// can be read"
  })
  void whatMakesNoSenseIsRefused(String command, String message) {
    assertThat(
            Cli.run(command.replace("URL", url("udp")).replace("FILE", "{}"), audio).expect(2).err)
        .contains(message);
  }

  private record Capture(List<byte[]> media, List<byte[]> columns, List<byte[]> rows) {
    /** Sends it on without some of the media, each FEC datagram after the last that it covers. */
    void relay(int port, Set<Integer> dropped) throws Exception {
      awaitListener(port + 4);
      for (int i = 0; i < media.size(); i++) {
        short sequence = ByteBuffer.wrap(media.get(i)).getShort(2);
        Loopback.send(port, dropped.contains(i) ? List.of() : List.of(media.get(i)));
        Loopback.send(port + 2, startingAt(columns, sequence - 15));
        Loopback.send(port + 4, startingAt(rows, sequence - 4));
      }
    }

    private static List<byte[]> startingAt(List<byte[]> fec, int sequence) {
      return fec.stream()
          .filter(datagram -> ByteBuffer.wrap(datagram).getShort(12) == (short) sequence)
          .toList();
    }
  }

  private Capture captureFfmpegsFec() throws IOException {
    try (DatagramSocket main = Loopback.socket(port);
        DatagramSocket columns = Loopback.socket(port + 2);
        DatagramSocket rows = Loopback.socket(port + 4)) {
      ffmpeg("-t 2.4 -i {} -c copy -f rtp_mpegts -fec prompeg=l=5:d=4 {}", longAudio, url("rtp"));
      return new Capture(Loopback.drain(main), Loopback.drain(columns), Loopback.drain(rows));
    }
  }

  private Running afterListening(String command, Object... arguments) throws Exception {
    awaitListener(port);
    return Running.tsmill(folder, command, arguments);
  }

  private Cli whileSending(List<byte[]> datagrams, String command, Object... arguments)
      throws Exception {
    Future<Cli> job = Loopback.inBackground(() -> Cli.run(command, arguments));
    awaitListener(port);
    Loopback.send(port, datagrams);
    return job.get();
  }

  private String url(String scheme) {
    return scheme + "://127.0.0.1:" + port;
  }

  private static byte[] repeated(byte[] bytes, int times) {
    byte[][] copies = new byte[times][];
    Arrays.fill(copies, bytes);
    return Payloads.join(copies);
  }
}
