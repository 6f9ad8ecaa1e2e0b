package org.tsmill.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/** A source that is open already. */
record StreamSource(String name, InputStream stream, Optional<Path> origin) implements Source {
  @Override
  public InputStream open() {
    return new NamedInput(name, stream);
  }

  @Override
  public Optional<Path> file() {
    return Optional.empty();
  }
}
