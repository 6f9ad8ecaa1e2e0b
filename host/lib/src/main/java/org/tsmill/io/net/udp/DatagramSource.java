package org.tsmill.io.net.udp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.io.Reception;
import org.tsmill.io.Source;

/** A live source on UDP or RTP. It listens from the moment that it is opened. */
public final class DatagramSource implements Source {
  private final DatagramUrl url;
  private final Duration timeout;
  private volatile @Nullable DatagramInput input;

  /** The URL's own timeout goes before {@code usualTimeout}. */
  public DatagramSource(String text, Duration usualTimeout) throws BadInputException {
    url = DatagramUrl.parse(text);
    OptionalLong micros = url.number("timeout");
    timeout =
        micros.isEmpty()
            ? usualTimeout
            : Duration.of(Math.max(0, micros.getAsLong()), ChronoUnit.MICROS);
  }

  @Override
  public String name() {
    return url.name();
  }

  @Override
  public InputStream open() throws IOException {
    DatagramInput opened = new DatagramInput(url, timeout, DatagramInput.CAPACITY);
    input = opened;
    return opened;
  }

  @Override
  public Optional<Path> file() {
    return Optional.empty();
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public Optional<Reception> reception() {
    return Optional.ofNullable(input).map(DatagramInput::reception);
  }
}
