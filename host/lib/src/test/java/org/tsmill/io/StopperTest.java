package org.tsmill.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tsmill.io.live.ScriptedSource;
import org.tsmill.testing.Loopback;

@Timeout(60)
class StopperTest {
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Stopper stopper = new Stopper().warnings(warnings::add);

  @AfterEach
  void close() {
    stopper.close();
  }

  @Test
  void aUrlListensOnceItIsWatchedAndGivesWhatCameBeforeTheStop() throws IOException {
    int port = Loopback.freePort();
    Source source = stopper.watch(new Url("udp://127.0.0.1:" + port).source());
    Loopback.send(port, List.of(SinkTest.packets(7)));
    stopper.stop();

    assertThat(source.open()).hasBinaryContent(SinkTest.packets(7));
    assertThat(source.reception().orElseThrow().received()).isEqualTo(1);
    assertThat(stopper.timedOut()).isEmpty();
  }

  @Test
  void aPipeEndsAtItsNextRead() throws IOException {
    InputStream input = stopper.watch(ScriptedSource.pipe().give("a", "b")).open();
    assertThat(input.read()).isEqualTo('a');
    stopper.stop();

    assertThat(input.read()).isEqualTo(-1);
  }

  @Test
  void aStopBeforeAnyDataIsAFailureEvenForALaterSource() throws IOException {
    stopper.stop();
    InputStream input = stopper.watch(ScriptedSource.live()).open();

    assertThatThrownBy(input::read).hasMessage("script: stopped before anything had come from it");
  }

  @Test
  void aTimeoutAfterDataIsAnEndThatIsReported() throws IOException {
    Source source =
        stopper.watch(ScriptedSource.live().give("a", new SocketTimeoutException("quiet"), "b"));

    assertThat(source.open().readAllBytes()).containsExactly('a');
    assertThat(stopper.timedOut()).containsExactly(source);
    assertThat(warnings).containsExactly("quiet");
  }

  @Test
  void aTimeoutBeforeAnyDataIsAFailure() throws IOException {
    Source source = stopper.watch(ScriptedSource.live().give(new SocketTimeoutException("quiet")));

    assertThatThrownBy(source.open()::read).isInstanceOf(SocketTimeoutException.class);
    assertThat(stopper.timedOut()).isEmpty();
  }

  @Test
  void aDownloadOfAStatedLengthThatStallsIsAFailure() throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress(Loopback.ADDRESS, 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 2);
          exchange.getResponseBody().write('a');
          exchange.getResponseBody().flush();
        });
    server.start();
    Url url =
        new Url("http://127.0.0.1:" + server.getAddress().getPort()).timeout(Duration.ofSeconds(2));
    try (InputStream input = stopper.watch(url.source()).open()) {
      assertThat(input.read()).isEqualTo('a');
      assertThatThrownBy(input::read).isInstanceOf(SocketTimeoutException.class);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void theTimeCountsFromTheFirstDataAndLetsALiveInputBeSentWhole() throws Exception {
    ScriptedSource sender = ScriptedSource.live();
    Source source = stopper.after(Duration.ofMillis(10)).watch(sender);
    try (DatagramSocket receiver = Loopback.socket(0);
        Sink sink = stopper.watch(Sink.open(urlOf(receiver), List.of(source)))) {
      Thread.sleep(100);
      sender.give("a");

      assertThat(source.open().readAllBytes()).containsExactly('a');
      assertThat(sink.isStopped()).isFalse();
    }
  }

  @Test
  void theTimeCutsShortAFileThatIsBeingSent() throws IOException {
    stopper.after(Duration.ofMillis(10));
    try (DatagramSocket receiver = Loopback.socket(0);
        Sink sink = stopper.watch(Sink.open(urlOf(receiver), List.of()))) {
      sink.write(SinkTest.packets(700));
      sink.commit();

      assertThat(sink.isStopped()).isTrue();
      assertThat(Loopback.drain(receiver)).hasSizeLessThan(2);
    }
  }

  /** It sends a datagram each 10 s. */
  private static Url urlOf(DatagramSocket receiver) {
    return new Url("udp://127.0.0.1:" + receiver.getLocalPort() + "?bitrate=1000");
  }
}
