package org.tsmill.player.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The URL schemes that only the player takes. FFmpeg gives their frames and no bytes, so they
 * cannot be sources, and are not in the library's table.
 */
public enum RemoteScheme {
  RTSP(true, "rtsp"),
  RTSPS(true, "rtsps"),
  MMS(false, "mmsh", "mmst"),
  MMSH(false, "mmsh"),
  MMST(false, "mmst");

  /** Whether the server sends by its own clock, and does not wait for the player. */
  final boolean live;

  /** FFmpeg's protocols, in the order in which they are tried. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of makes it.
  final List<String> protocols;

  RemoteScheme(boolean live, String... protocols) {
    this.live = live;
    this.protocols = List.of(protocols);
  }

  public static Optional<RemoteScheme> of(String url) {
    return Arrays.stream(values()).filter(each -> url.matches("(?is)" + each + "://.*")).findAny();
  }
}
