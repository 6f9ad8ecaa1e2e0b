package org.tsmill.io;

import java.nio.file.Path;
import java.util.Optional;

/** A source that is another in all but how it is opened. */
abstract class WrappedSource implements Source {
  final Source source;

  WrappedSource(Source source) {
    this.source = source;
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public Optional<Path> file() {
    return source.file();
  }

  @Override
  public Optional<Path> origin() {
    return source.origin();
  }

  @Override
  public boolean isLive() {
    return source.isLive();
  }

  @Override
  public Optional<Reception> reception() {
    return source.reception();
  }
}
