package org.tsmill.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where a job reads from. */
public interface Source {
  /** Opens a stream. */
  @FunctionalInterface
  interface Opener {
    /** As {@link Source#open} does. */
    InputStream open() throws IOException;
  }

  /** What messages call it. */
  String name();

  /** Opens it at its start. A source that cannot be read at all is bad input. */
  InputStream open() throws IOException;

  /** The file, if this is a regular file. Only then can it be opened more than once. */
  Optional<Path> file();

  /** The regular file that its bytes come from, and that no output may replace. */
  default Optional<Path> origin() {
    return file();
  }

  /**
   * Whether its bytes arrive by the sender's clock, as on UDP and RTP. Its stream then gives what
   * has arrived as soon as there is any, and {@code available} tells how much that is. Any thread
   * may close the stream, which then ends after what it had received.
   */
  default boolean isLive() {
    return false;
  }

  /** The counts of a live source that has been opened. */
  default Optional<Reception> reception() {
    return Optional.empty();
  }

  /** A file, a named pipe or a device. */
  static Source of(Path path) {
    return new PathSource(path);
  }

  /** A stream that can be read once. */
  static Source of(String name, InputStream stream) {
    return new StreamSource(name, stream, Optional.empty());
  }

  /**
   * A source that is {@code original} in all but how it is opened, such as one that counts the
   * bytes of the original's stream.
   */
  static Source like(Source original, Opener opener) {
    return new WrappedSource(original) {
      @Override
      public InputStream open() throws IOException {
        return opener.open();
      }
    };
  }

  /** {@code stream}, which is the process's standard input. */
  static Source ofStandardInput(InputStream stream) {
    Optional<Path> redirected = Optional.of(Path.of("/dev/stdin")).filter(Files::isRegularFile);
    return new StreamSource("standard input", stream, redirected);
  }
}
