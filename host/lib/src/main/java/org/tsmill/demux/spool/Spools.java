package org.tsmill.demux.spool;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tsmill.io.support.Draft;
import org.tsmill.io.support.WriterThread;

/** A job's spools. They share one allowance of memory, and closing this discards their drafts. */
public final class Spools implements Closeable {
  private static final int SMALLEST_BUFFER = 256;
  private static final int LARGEST_BUFFER = 256 << 10;
  private static final int ALLOWANCE = 32 << 20;

  private final Path folder;
  private final List<Draft> drafts = new ArrayList<>();
  private final WriterThread writer = new WriterThread();
  private int granted;
  private boolean oneKeptOpen;

  public Spools(Path folder) {
    this.folder = folder;
  }

  public Spool create() {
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
    return ByteBuffer.allocate(size).put(full.flip());
  }

  /** Sees a full buffer into its draft, and returns an empty one of the same size. */
  ByteBuffer spill(Draft draft, ByteBuffer full) throws IOException {
    if (full.isDirect()) {
      return writer.exchange(full, draft::append);
    }
    draft.append(full.flip());
    if (full.capacity() < LARGEST_BUFFER) {
      return full.clear();
    }
    if (!oneKeptOpen) {
      oneKeptOpen = true;
      draft.keepOpen(); // The first to grow large is likely the largest
    }
    return WriterThread.directBuffer(LARGEST_BUFFER);
  }

  /** Returns once all that was spilled is in its draft. */
  void settle() throws IOException {
    writer.drain();
  }

  @Override
  public void close() throws IOException {
    writer.close();
    for (Draft draft : drafts) {
      draft.close();
    }
  }
}
