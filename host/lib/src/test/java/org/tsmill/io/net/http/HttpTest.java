package org.tsmill.io.net.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.io.Url;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.Tool;

class HttpTest {
  private static final byte[] BODY = Payloads.filler(1, 100_000);

  private HttpServer server;
  private String host;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create();
    host = start(server);
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/file", "/chunked", "/302?/file", "/308?307?chunked", "/file?a b"})
  void theBodyIsRead(String path) throws IOException {
    assertThat(read("http://" + host + path)).isEqualTo(BODY);
    assertThat(new Url("http://" + host + path).source().isLive()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "/404, true, answers 404 Not Found",
    "/private, true, answers 401 Unauthorized; give a user and password",
    "/503, false, answers 503 Service Unavailable",
    "/loop, false, redirects more than 10 times",
    "/302?file:///no/such/file, true, redirects to what is no HTTP URL",
    "/cut, false, hung up after 100000 of 200000 bytes",
    "/%zz, true, is no valid URL"
  })
  void aFailureNamesItsCause(String path, boolean badInput, String message) {
    assertThatThrownBy(() -> read("http://" + host + path))
        .hasMessageContaining(message)
        .matches(failure -> failure instanceof BadInputException == badInput);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/mute", "/stall"})
  void aStallTimesOut(String path) {
    Url url = new Url("http://" + host + path).timeout(Duration.ofMillis(200));

    assertThatThrownBy(() -> url.source().open().readAllBytes())
        .isInstanceOf(SocketTimeoutException.class)
        .hasMessageEndingWith("nothing received for 0.2 s");
  }

  @Test
  void aPasswordGoesToItsServerOnlyAndIntoNoMessage() throws IOException {
    String site = "http://ann:hush%21@" + host;
    assertThat(read(site + "/302?/private")).isEqualTo(BODY);

    HttpServer other = HttpServer.create();
    String elsewhere = "/302?http://" + start(other) + "/private";
    try {
      assertThatThrownBy(() -> read(site + elsewhere))
          .hasMessageStartingWith("http://ann:***@" + host)
          .hasMessageContaining("401");
    } finally {
      other.stop(0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "http://ann:a/b@c#d@host/x, http://ann:***@host/x",
    "http://host:80/a@b?x=1&access_token=abc&y=2, http://host:80/a@b?x=1&access_token=***&y=2",
    "udp://[::1]@[ff35::1]:5000, udp://[::1]@[ff35::1]:5000"
  })
  void secretsAreHidden(String url, String shown) {
    assertThat(new Url(url)).hasToString(shown);
  }

  @Test
  void httpsNeedsACertificateThatIsTrusted(@TempDir Path folder) throws Exception {
    SSLContext context = selfSigned(folder.resolve("keys.p12"));
    HttpsServer secure = HttpsServer.create();
    secure.setHttpsConfigurator(new HttpsConfigurator(context));
    String url = "https://" + start(secure) + "/file";
    SSLSocketFactory usual = HttpsURLConnection.getDefaultSSLSocketFactory();
    try {
      assertThatThrownBy(() -> read(url)).hasMessageContaining("cannot connect: TLS failed");

      HttpsURLConnection.setDefaultSSLSocketFactory(context.getSocketFactory());
      assertThat(read(url)).isEqualTo(BODY);
      assertThat(read("http://" + host + "/301?" + url)).isEqualTo(BODY);
    } finally {
      HttpsURLConnection.setDefaultSSLSocketFactory(usual);
      secure.stop(0);
    }
  }

  private static SSLContext selfSigned(Path file) throws Exception {
    Tool.output(
        "{} -genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass secret -keystore {}",
        Path.of(System.getProperty("java.home"), "bin", "keytool"),
        file);
    KeyStore store = KeyStore.getInstance(file.toFile(), "secret".toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, "secret".toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  private static byte[] read(String url) throws IOException {
    try (InputStream input = new Url(url).source().open()) {
      return input.readAllBytes();
    }
  }

  private static String start(HttpServer server) throws IOException {
    server.bind(new InetSocketAddress(Loopback.ADDRESS, 0), 0);
    server.createContext("/", HttpTest::answer);
    server.start();
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  /** A path that is a number gets that status, with the query as the place to go to. */
  private static void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath().substring(1);
    String query = exchange.getRequestURI().getQuery();
    String credentials = exchange.getRequestHeaders().getFirst("Authorization");
    exchange.getResponseHeaders().set("Location", query == null ? path : query);
    switch (path) {
      case "file" -> send(exchange, 200, BODY.length).close();
      case "chunked" -> send(exchange, 200, 0).close();
      case "private" ->
          send(exchange, "Basic YW5uOmh1c2gh".equals(credentials) ? 200 : 401, 0).close();
      case "loop" -> send(exchange, 302, 0).close();
      case "cut" -> send(exchange, 200, 2L * BODY.length).getResponseBody().close();
      case "stall" -> send(exchange, 200, 0);
      case "mute" -> {}
      default -> send(exchange, Integer.parseInt(path), 0).close();
    }
  }

  private static HttpExchange send(HttpExchange exchange, int status, long length)
      throws IOException {
    exchange.sendResponseHeaders(status, length);
    exchange.getResponseBody().write(BODY, 0, status == 200 ? BODY.length : 0);
    exchange.getResponseBody().flush();
    return exchange;
  }
}
