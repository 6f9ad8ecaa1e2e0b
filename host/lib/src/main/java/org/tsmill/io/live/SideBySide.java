package org.tsmill.io.live;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.tsmill.io.Source;
import org.tsmill.io.support.Resources;
import org.tsmill.io.support.ScratchFile;

/**
 * Gives each of a job's pipes a reader of its own. An encoder that writes to several would
 * otherwise block on one while the job waits for another.
 */
public final class SideBySide {
  /** What all pipes together may read ahead. */
  private static final long READ_AHEAD = 64 << 20;

  private static final int COPY_SIZE = 64 * 1024;

  private SideBySide() {}

  /**
   * The same sources, fit to be read side by side.
   *
   * @param repeatable whether pipes are copied to scratch files, so that they can be opened again
   */
  public static List<Source> of(List<Source> given, boolean repeatable, Resources resources)
      throws IOException {
    long pipes = given.stream().filter(source -> source.file().isEmpty()).count();
    List<Source> sources = new ArrayList<>();
    for (Source source : given) {
      if (source.file().isPresent() || (pipes == 1 && !repeatable)) {
        sources.add(source);
      } else if (repeatable) {
        sources.add(copied(source, resources));
      } else {
        InputStream stream = readAhead(source, READ_AHEAD / pipes, resources);
        sources.add(Source.like(source, () -> stream));
      }
    }
    return sources;
  }

  private static InputStream readAhead(Source source, long capacity, Resources resources) {
    LiveReader reader = new LiveReader(source, LiveClock.system()).capacity(capacity);
    return resources.own(new LiveInput(reader.start()));
  }

  /** The reader's thread makes the copy, so that its one event is the end. */
  private static Source copied(Source source, Resources resources) throws IOException {
    ScratchFile copy = resources.own(new ScratchFile());
    InputStream done = readAhead(Source.like(source, () -> drain(source, copy)), 1, resources);
    return Source.like(
        source,
        () -> {
          done.readAllBytes();
          return copy.stream();
        });
  }

  private static InputStream drain(Source source, ScratchFile copy) throws IOException {
    byte[] buffer = new byte[COPY_SIZE];
    try (InputStream input = source.open()) {
      for (int count; (count = input.read(buffer)) >= 0; ) {
        copy.append(ByteBuffer.wrap(buffer, 0, count));
      }
    }
    return InputStream.nullInputStream();
  }
}
