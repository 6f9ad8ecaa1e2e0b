package org.tsmill.player.input;

import java.time.Duration;
import org.tsmill.io.support.Printable;

/** What is played: bytes that tsmill reads, or an address that FFmpeg does. */
public sealed interface PlayerInput {
  String name();

  /** A source, or a recording. */
  record Bytes(String name, Medium.Listing listing) implements PlayerInput {}

  /** RTSP or MMS. */
  record Remote(String url, Duration timeout) implements PlayerInput {
    @Override
    public String name() {
      return Printable.withoutSecrets(url);
    }

    public boolean isLive() {
      return RemoteScheme.of(url).orElseThrow().live;
    }
  }
}
