package org.tsmill.player;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;

/** The bytes of an input: one source, or the segments of a recording end to end. */
final class Medium implements Closeable {
  /**
   * The sources as they are at one moment.
   *
   * @param growing whether the last may get longer, and more may follow
   */
  record Parts(List<Source> sources, boolean growing) {}

  /** Looks at a recording again. */
  interface Listing {
    Parts list() throws IOException;
  }

  /**
   * What one read gave.
   *
   * @param opensPart whether it is the start of a part that follows another
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
  record Bytes(byte[] data, long position, boolean opensPart) {}

  private final String name;
  private final Listing listing;
  private final boolean seekable;
  private final boolean live;
  private final byte[] buffer = new byte[Receiver.READ_SIZE - Long.BYTES];
  private volatile Parts parts;
  private volatile @Nullable InputStream stream;
  private int part;
  private long partStart;
  private long position;

  Medium(String name, Listing listing) throws IOException {
    this.name = name;
    this.listing = listing;
    parts = listing.list();
    seekable = parts.sources.stream().allMatch(source -> source.file().isPresent());
    live = parts.sources.stream().anyMatch(Source::isLive);
  }

  String name() {
    return name;
  }

  boolean isSeekable() {
    return seekable;
  }

  boolean isLive() {
    return live;
  }

  boolean isGrowing() {
    return parts.growing;
  }

  /** From any thread: where the part that holds {@code place} ends, as of now. */
  long endOfPartAt(long place) {
    long end = 0;
    for (Source source : parts.sources) {
      end += end <= place ? sizeOf(source) : 0;
    }
    return end;
  }

  long length() {
    return endOfPartAt(Long.MAX_VALUE);
  }

  /** Null at the end, which may pass if it {@link #isGrowing}. */
  @Nullable Bytes read() throws IOException {
    for (boolean looked = false; ; ) {
      int count = part < parts.sources.size() ? open().read(buffer) : -1;
      if (count >= 0) {
        boolean opensPart = part > 0 && position == partStart;
        position += count;
        return new Bytes(Arrays.copyOf(buffer, count), position - count, opensPart);
      } else if (part + 1 < parts.sources.size()) {
        close();
        part++;
        partStart = position;
      } else if (parts.growing && !looked) {
        parts = listing.list(); // The part may have grown just before its end, so read it again.
        looked = true;
      } else {
        return null;
      }
    }
  }

  void moveTo(long place) throws IOException {
    close();
    partStart = 0;
    for (part = 0; part + 1 < parts.sources.size(); part++) {
      long size = sizeOf(parts.sources.get(part));
      if (place < partStart + size) {
        break;
      }
      partStart += size;
    }
    position = place;
  }

  private InputStream open() throws IOException {
    InputStream open = stream;
    if (open == null) {
      open = parts.sources.get(part).open();
      stream = open;
      open.skipNBytes(Math.min(position - partStart, sizeOf(parts.sources.get(part))));
    }
    return open;
  }

  private static long sizeOf(Source source) {
    return source.file().map(file -> file.toFile().length()).orElse(0L);
  }

  /** Ends the read that a live source is blocked in. */
  void interrupt() throws IOException {
    InputStream open = stream;
    if (open != null && live) {
      open.close();
    }
  }

  @Override
  public void close() throws IOException {
    InputStream open = stream;
    stream = null;
    if (open != null) {
      open.close();
    }
  }
}
