package org.tsmill.demux;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tsmill.io.Draft;

/** A job's spools. They share one allowance of memory, and closing this discards their drafts. */
final class Spools implements Closeable {
  private static final int SMALLEST_BUFFER = 256;
  private static final int LARGEST_BUFFER = 256 << 10;
  private static final int ALLOWANCE = 32 << 20;

  private final Path folder;
  private final List<Draft> drafts = new ArrayList<>();
  private int granted;

  Spools(Path folder) {
    this.folder = folder;
  }

  Spool create() {
    return new Spool(this, ByteBuffer.allocate(SMALLEST_BUFFER));
  }

  Draft createDraft() throws IOException {
    Draft draft = new Draft(folder);
    drafts.add(draft);
    return draft;
  }

  /** A larger buffer with the same bytes, or {@code full} itself if it may not grow. */
  ByteBuffer grow(ByteBuffer full) {
    int size = 4 * full.capacity();
    if (size > LARGEST_BUFFER || granted + size > ALLOWANCE) {
      return full;
    }
    granted += size - full.capacity();
    // The JDK would copy a buffer on the heap once more to write it.
    return (size == LARGEST_BUFFER ? ByteBuffer.allocateDirect(size) : ByteBuffer.allocate(size))
        .put(full.flip());
  }

  @Override
  public void close() throws IOException {
    for (Draft draft : drafts) {
      draft.close();
    }
  }
}
