package org.tsmill.io;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.io.net.NetworkOutput;
import org.tsmill.io.net.rtp.FecMatrix;
import org.tsmill.io.support.Printable;

/** A place on the network, spelled as FFmpeg spells it. docs/network.md has the rules. */
public final class Url {
  /** How long a source may be silent unless {@link #timeout} or the URL says otherwise: 10 s. */
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

  private final String text;
  private Duration timeout = DEFAULT_TIMEOUT;
  private @Nullable FecMatrix fec;

  /** The text is checked when it is used. */
  public Url(String text) {
    this.text = text;
  }

  /** How long a source may be silent, unless the URL says: 10 s by default, and zero for ever. */
  public Url timeout(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException("a timeout cannot be negative");
    }
    timeout = limit;
    return this;
  }

  /** Adds SMPTE 2022-1 FEC, such as {@code prompeg=l=5:d=4}, to an {@code rtp://} output. */
  public Url fec(String matrix) throws BadInputException {
    fec = FecMatrix.parse(matrix);
    return this;
  }

  /**
   * Reads {@code udp://}, {@code rtp://}, {@code http://} or {@code https://}. Silence throws a
   * {@link java.net.SocketTimeoutException}, after which a live source can be read on.
   */
  public Source source() throws BadInputException {
    return Schemes.source(text, timeout);
  }

  /**
   * Sends a transport stream to {@code udp://} or {@code rtp://} at the pace of its PCRs. Writing
   * blocks while the writer is ahead, and closing waits until all is sent. {@link Sink} can also be
   * stopped.
   *
   * @param fromLiveInput whether the stream is made as a live source arrives, whose clock the pace
   *     must then follow
   */
  public OutputStream openOutput(boolean fromLiveInput) throws IOException {
    return send(fromLiveInput);
  }

  NetworkOutput send(boolean fromLiveInput) throws IOException {
    return Schemes.open(text, fec, fromLiveInput);
  }

  /** The URL, with no password. */
  @Override
  public String toString() {
    return Printable.withoutSecrets(text);
  }
}
