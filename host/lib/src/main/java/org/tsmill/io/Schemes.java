package org.tsmill.io;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.io.net.NetworkOutput;
import org.tsmill.io.net.http.HttpSource;
import org.tsmill.io.net.rtp.FecMatrix;
import org.tsmill.io.net.udp.DatagramSource;
import org.tsmill.io.net.udp.PacedOutput;
import org.tsmill.io.support.Printable;

/** The table of URL schemes. Every job reaches the network through it. */
final class Schemes {
  private static final List<Scheme> TABLE =
      List.of(
          new Scheme("udp", DatagramSource::new, PacedOutput::open),
          new Scheme("rtp", DatagramSource::new, PacedOutput::open),
          new Scheme("http", HttpSource::new, null),
          new Scheme("https", HttpSource::new, null));

  private interface Receiving {
    /** Checks the URL, and opens nothing yet. A timeout of zero waits for ever. */
    Source source(String url, Duration timeout) throws BadInputException;
  }

  private interface Sending {
    /** Refuses FEC if the scheme has none. */
    NetworkOutput open(String url, @Nullable FecMatrix fec, boolean fromLiveInput)
        throws IOException;
  }

  private record Scheme(String name, Receiving receiving, @Nullable Sending sending) {}

  private Schemes() {}

  static Source source(String url, Duration timeout) throws BadInputException {
    return of(url).receiving.source(url, timeout);
  }

  static NetworkOutput open(String url, @Nullable FecMatrix fec, boolean fromLiveInput)
      throws IOException {
    Sending sending = of(url).sending;
    if (sending == null) {
      throw refusal(url);
    }
    return sending.open(url, fec, fromLiveInput);
  }

  private static Scheme of(String url) throws BadInputException {
    for (Scheme scheme : TABLE) {
      if (url.regionMatches(true, 0, scheme.name + ":", 0, scheme.name.length() + 1)) {
        return scheme;
      }
    }
    throw refusal(url);
  }

  private static BadInputException refusal(String url) {
    return new BadInputException(
        "%s: %s can be read, and %s written"
            .formatted(
                Printable.withoutSecrets(url),
                listed(TABLE.stream()),
                listed(TABLE.stream().filter(scheme -> scheme.sending != null))));
  }

  private static String listed(Stream<Scheme> schemes) {
    List<String> names = schemes.map(scheme -> scheme.name + "://").toList();
    int last = names.size() - 1;
    return String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }
}
