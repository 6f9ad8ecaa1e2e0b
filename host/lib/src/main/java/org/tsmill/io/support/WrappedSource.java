package org.tsmill.io.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.tsmill.io.Reception;
import org.tsmill.io.Source;

/** A source that is another in all but how it is opened. */
public abstract class WrappedSource implements Source {
  /** How the stream is had. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  private final Source source;

  protected WrappedSource(Source source) {
    this.source = source;
  }

  public static Source of(Source source, Opener opener) {
    return new WrappedSource(source) {
      @Override
      public InputStream open() throws IOException {
        return opener.open();
      }
    };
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
