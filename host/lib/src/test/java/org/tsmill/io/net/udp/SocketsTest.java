package org.tsmill.io.net.udp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.BadInputException;
import org.tsmill.io.Reception;
import org.tsmill.io.Source;
import org.tsmill.io.Url;
import org.tsmill.io.net.rtp.Link;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

/** Real sockets, on the loopback interface only. */
class SocketsTest {
  private final byte[] stream = new TsBuilder().payload(32, Payloads.filler(1, 184 * 300)).bytes();
  private int port;

  @BeforeEach
  void findPort() throws IOException {
    port = Loopback.freePort();
  }

  @ParameterizedTest
  @CsvSource({
    "udp://127.0.0.1:PORT, udp://localhost:PORT?pkt_size=1472&buffer_size=99999&dscp=46",
    "udp://@:PORT?fifo_size=1000000&overrun_nonfatal=1&reuse, rtp://127.0.0.1:PORT",
    "udp://:1?localport=PORT&localaddr=127.0.0.1, udp://127.0.0.1:PORT",
    "rtp://[::1]:PORT, rtp://[::1]:PORT",
    "udp://@:PORT, udp://[::1]:PORT",
    "udp://@239.255.0.1:PORT?localaddr=127.0.0.1, udp://239.255.0.1:PORT?localaddr=127.0.0.1&ttl=0",
    "rtp://127.0.0.1@232.0.0.1:PORT?localaddr=127.0.0.1, rtp://232.0.0.1:PORT?localaddr=127.0.0.1&ttl=0"
  })
  void whatIsSentIsReceived(String from, String to) throws IOException {
    assumeTrue(
        !to.contains("::1")
            || NetworkInterface.getByInetAddress(InetAddress.getAllByName("::1")[0]) != null,
        "the loopback interface has no IPv6");
    Source source = url(from).source();
    try (InputStream input = source.open()) {
      try (OutputStream output = url(to).openOutput(false)) {
        output.write(stream);
      }
      assertThat(input.readNBytes(stream.length)).isEqualTo(stream);
    }
    assertThat(source.isLive()).isTrue();
    assertThat(source.reception().map(Reception::received)).contains(43L);
  }

  @Test
  void aGroupHearsNeitherAnotherGroupNorASenderThatIsShutOut() throws IOException {
    String link = ":PORT?localaddr=127.0.0.1&ttl=0";
    InputStream other = url("udp://239.255.0.2" + link).source().open();
    InputStream picky = url("udp://239.255.0.1" + link + "&sources=127.0.0.9").source().open();
    InputStream blocking = url("udp://239.255.0.1" + link + "&block=127.0.0.1").source().open();
    try (other;
        picky;
        blocking;
        InputStream same = url("udp://239.255.0.1" + link).source().open()) {
      try (OutputStream output = url("udp://239.255.0.1" + link).openOutput(false)) {
        output.write(stream);
      }
      assertThat(same.readNBytes(stream.length)).isEqualTo(stream);
    }
    assertThat(List.of(other.read(), picky.read(), blocking.read())).containsOnly(-1);
  }

  @Test
  void fecGoesToThePortsTwoAndFourAbove() throws IOException {
    try (DatagramSocket media = Loopback.socket(port);
        DatagramSocket columns = Loopback.socket(port + 2);
        DatagramSocket rows = Loopback.socket(port + 4)) {
      try (OutputStream out = url("rtp://127.0.0.1:PORT").fec("prompeg=l=5:d=4").openOutput(true)) {
        out.write(stream);
      }
      List<byte[]> datagrams = Loopback.drain(media);
      datagrams.subList(3, 9).clear();
      int onward = Loopback.freePort();
      Source source = new Url("rtp://127.0.0.1:" + onward).source();
      try (InputStream input = source.open()) {
        Loopback.send(onward, datagrams);
        Loopback.send(onward + 2, Loopback.drain(columns));
        Loopback.send(onward + 4, Loopback.drain(rows));
        assertThat(input.readNBytes(stream.length)).isEqualTo(stream);
      }
      assertThat(source.reception().orElseThrow().summary())
          .isEqualTo("37 datagrams received, 0 reordered, 6 repaired, 0 lost, 18 of FEC");
    }
  }

  @Test
  void datagramsThatAreNoMultipleOf188AreCarriedOver() throws Exception {
    try (InputStream input = url("udp://127.0.0.1:PORT").source().open()) {
      Loopback.send(port, Loopback.cut(stream, 1472));
      Loopback.await(() -> input.available() == stream.length);

      assertThat(input.read()).isEqualTo(0x47);
      assertThat(Payloads.join(new byte[] {0x47}, input.readNBytes(stream.length - 1)))
          .isEqualTo(stream);
    }
  }

  @Test
  void closingFreesAReadAndThePort() throws Exception {
    InputStream input = url("rtp://127.0.0.1:PORT?timeout=0").source().open();
    Future<byte[]> reader = Loopback.inBackground(input::readAllBytes);
    Loopback.send(port, List.of(Link.rtp(0, 7, Loopback.cut(stream, 188).get(0))));
    input.close();

    assertThat(reader.get()).hasSize(188);
    Loopback.socket(port).close();
  }

  @Test
  void silenceTimesOutAndTheSourceCanBeReadOn() throws Exception {
    Source source = url("rtp://127.0.0.1:PORT?timeout=50000").timeout(Duration.ZERO).source();
    try (InputStream input = source.open()) {
      assertThatThrownBy(input::read)
          .isInstanceOf(SocketTimeoutException.class)
          .hasMessageContaining("nothing received for 0.05 s; check the sender");
      Loopback.send(port, List.of(new byte[20]));
      Loopback.await(() -> source.reception().orElseThrow().ignored() == 1);
      assertThatThrownBy(input::read).hasMessageContaining("with no transport stream");
      Loopback.send(port, Loopback.cut(stream, 188).subList(0, 1));
      Loopback.await(() -> input.available() > 0);

      assertThat(input.read(new byte[1000])).isEqualTo(188);
    }
  }

  @Test
  void whatOverrunsTheBufferIsCounted() throws IOException {
    DatagramUrl url = DatagramUrl.parse("udp://127.0.0.1:" + port);
    DatagramInput input = new DatagramInput(url, Duration.ZERO, 15_000);
    Loopback.send(port, Loopback.cut(stream, 1316).subList(0, 30));
    input.close();

    assertThat(input.readAllBytes()).hasSize(10 * 1316);
    assertThat(input.reception().summary())
        .isEqualTo("30 datagrams received, 20 dropped because the job was too slow");
  }

  @Test
  void aPortInUseIsAFailureUnlessOnlyFecWantsIt() throws IOException {
    try (DatagramSocket taken = Loopback.socket(port + 2)) {
      url("rtp://127.0.0.1:PORT").source().open().close();
      Source source = new Url("udp://127.0.0.1:" + taken.getLocalPort()).source();

      assertThatThrownBy(source::open)
          .hasMessageContaining("cannot listen: Address already in use");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "udp://127.0.0.1, expected a host and a port",
    "udp://::1:PORT, expected a host and a port",
    "udp://127.0.0.1:70000, the port must be from 1 to 65535",
    "udp://127.0.0.1:PORT?pktsize=1316, unknown option 'pktsize'",
    "udp://127.0.0.1:PORT?ttl=256, ttl must be a number from 0 to 255",
    "udp://127.0.0.1:PORT?timeout=5s, timeout must be a number",
    "rtp://127.0.0.1:PORT?pkt_size=188, pkt_size must be at least 200",
    "udp://127.0.0.1:PORT?localaddr=198.51.100.1, localaddr is no address of this machine",
    "udp://[::g]:PORT, unknown host",
    "udp://@:PORT, name the host to send to",
    "http://127.0.0.1:PORT/, udp:// and rtp:// written",
    "srt://127.0.0.1:PORT?passphrase=hush, ?passphrase=***:"
  })
  void aBadUrlIsRefusedWithItsCause(String text, String message) {
    assertThatThrownBy(() -> url(text).openOutput(false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void fecNeedsRtpAndItsPorts() {
    assertThatThrownBy(() -> url("udp://127.0.0.1:PORT").fec("prompeg").openOutput(false))
        .hasMessageContaining("use rtp://");
    assertThatThrownBy(() -> url("rtp://127.0.0.1:65533").fec("prompeg").openOutput(false))
        .hasMessageContaining("use a lower port");
  }

  private Url url(String text) {
    return new Url(text.replace("PORT", Integer.toString(port)));
  }
}
