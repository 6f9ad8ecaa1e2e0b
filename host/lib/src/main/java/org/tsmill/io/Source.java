package org.tsmill.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/** Where a job reads from. */
public interface Source {
  /** What messages call it. */
  String name();

  /** Opens it at its start. A source that cannot be read at all is bad input. */
  InputStream open() throws IOException;

  /** The file, if this is a regular file. Only then can it be opened more than once. */
  Optional<Path> file();

  /** A file, a named pipe or a device. */
  static Source of(Path path) {
    return new PathSource(path);
  }

  /** A stream that can be read once. */
  static Source of(String name, InputStream stream) {
    return new Source() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public InputStream open() {
        return stream;
      }

      @Override
      public Optional<Path> file() {
        return Optional.empty();
      }
    };
  }
}
