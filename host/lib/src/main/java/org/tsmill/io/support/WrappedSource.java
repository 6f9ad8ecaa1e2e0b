package org.tsmill.io.support;

import java.nio.file.Path;
import java.util.Optional;
import org.tsmill.io.Reception;
import org.tsmill.io.Source;

/** A source that is another in all but how it is opened. */
public abstract class WrappedSource implements Source {
  private final Source source;

  protected WrappedSource(Source source) {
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
