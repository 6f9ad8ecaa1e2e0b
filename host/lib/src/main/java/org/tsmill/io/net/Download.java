package org.tsmill.io.net;

import org.tsmill.io.Source;

/** A source on the network that is not live: its server waits for the reader. */
public interface Download extends Source {
  /** Whether the server has said how long it is, as it does of a file and not of a broadcast. */
  boolean hasLength();

  /** Whether this is a file on a server, of which a part will not do. */
  static boolean isFile(Source source) {
    return source instanceof Download download && download.hasLength();
  }
}
