package org.tsmill.io.net.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLException;
import org.tsmill.BadInputException;
import org.tsmill.io.net.Download;
import org.tsmill.io.net.Timeouts;
import org.tsmill.io.support.BulkInput;
import org.tsmill.io.support.Printable;

/** The body of an HTTP GET. It uses HttpURLConnection, since HttpClient cannot time out a body. */
public final class HttpSource implements Download {
  private static final int MAX_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final String name;
  private final URI first;
  private final Duration timeout;
  private volatile long length = -1;

  /** A timeout of zero waits for ever. */
  public HttpSource(String url, Duration timeout) throws BadInputException {
    this.timeout = timeout;
    name = Printable.withoutSecrets(url);
    first = checked(URI.create(""), url, "is no valid URL");
  }

  private static boolean isHttp(String url) {
    return url.matches("(?is)https?://.*");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<Path> file() {
    return Optional.empty();
  }

  @Override
  public boolean hasLength() {
    return length >= 0;
  }

  @Override
  public InputStream open() throws IOException {
    URI place = first;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      HttpURLConnection connection = request(place);
      int status = connection.getResponseCode();
      String location = connection.getHeaderField("Location");
      if (status / 100 == 2) {
        length = connection.getContentLengthLong();
        return new Body(connection);
      }
      String reason = Objects.requireNonNullElse(connection.getResponseMessage(), "");
      connection.disconnect();
      if (!REDIRECTS.contains(status) || location == null) {
        throw refusal(status, reason);
      }
      place = checked(place, location, "redirects to what is no HTTP URL");
    }
    throw new IOException(name + ": redirects more than " + MAX_REDIRECTS + " times");
  }

  private URI checked(URI base, String reference, String complaint) throws BadInputException {
    try {
      URI uri = base.resolve(new URI(reference.replace(" ", "%20")));
      URL url = new URI(uri.toASCIIString()).toURL();
      if (isHttp(uri.toString()) && !url.getHost().isEmpty() && url.getPort() <= 0xFFFF) {
        return url.toURI();
      }
    } catch (URISyntaxException | IOException | IllegalArgumentException malformed) {
      // Its message may quote a password.
    }
    throw new BadInputException(name + ": " + complaint);
  }

  /** Returns once the answer's header has come. */
  private HttpURLConnection request(URI place) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) place.toURL().openConnection();
    long roundedUp = timeout.plusNanos(999_999).toMillis();
    connection.setConnectTimeout((int) Math.min(Integer.MAX_VALUE, roundedUp));
    connection.setReadTimeout(connection.getConnectTimeout());
    connection.setInstanceFollowRedirects(false); // It would not go from http to https.
    connection.setRequestProperty("User-Agent", "tsmill");
    connection.setRequestProperty("Accept", "*/*");
    connection.setRequestProperty("Connection", "close");
    String user = isFirstServer(place) ? first.getUserInfo() : place.getUserInfo();
    if (user != null) {
      byte[] credentials = (user.contains(":") ? user : user + ":").getBytes(UTF_8);
      connection.setRequestProperty(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
    }
    try {
      connection.getResponseCode();
      return connection;
    } catch (IOException e) {
      connection.disconnect();
      throw failure("connect", e);
    }
  }

  /** A password goes to no other server than the one that it was given for. */
  private boolean isFirstServer(URI place) {
    return place.getScheme().equalsIgnoreCase(first.getScheme())
        && Objects.equals(place.getHost(), first.getHost())
        && place.getPort() == first.getPort();
  }

  private IOException refusal(int status, String reason) {
    if (status < 0) {
      return new IOException(name + ": the server does not speak HTTP");
    }
    String message = (name + ": the server answers " + status + " " + Printable.of(reason)).strip();
    if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
      return new BadInputException(message + "; give a user and password as in USER:PASSWORD@HOST");
    }
    return status / 100 == 4 ? new BadInputException(message) : new IOException(message);
  }

  private IOException failure(String action, IOException cause) {
    if (cause instanceof SocketTimeoutException) {
      return Timeouts.of(name, timeout, "");
    } else if (cause instanceof UnknownHostException) {
      return new BadInputException(name + ": unknown host");
    }
    String layer = cause instanceof SSLException ? "TLS failed: " : "";
    String reason = Printable.withoutSecrets(String.valueOf(cause.getMessage()));
    return new IOException(name + ": cannot " + action + ": " + layer + reason, cause);
  }

  private final class Body extends BulkInput {
    private final HttpURLConnection connection;
    private final InputStream in;
    private long received;

    Body(HttpURLConnection connection) throws IOException {
      in = connection.getInputStream();
      this.connection = connection;
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
      int got;
      try {
        got = in.read(bytes, offset, count);
      } catch (IOException e) {
        throw failure("read", e);
      }
      if (got < 0 && received < length) {
        throw new IOException(
            name + ": the server hung up after " + received + " of " + length + " bytes");
      }
      received += Math.max(0, got);
      return got;
    }

    @Override
    public int available() throws IOException {
      return in.available();
    }

    @Override
    public void close() {
      connection.disconnect();
    }
  }
}
