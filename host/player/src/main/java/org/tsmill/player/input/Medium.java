package org.tsmill.player.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveClock;
import org.tsmill.io.support.BulkInput;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Scope;

/** The bytes of an input: one source, or the segments of a recording end to end. */
public final class Medium {
  /**
   * The sources as they are at one moment.
   *
   * @param growing whether the last may get longer, and more may follow
   */
  public record Parts(List<Source> sources, boolean growing) {}

  /** Looks at a recording again. */
  public interface Listing {
    Parts list() throws IOException;
  }

  private static final long GROWTH_POLL = 50 * Nanos.MILLI;

  /** What the demux takes in one piece. */
  private static final int READ_SIZE = Receiver.READ_SIZE - Long.BYTES;

  private final String name;
  private final Listing listing;
  private final boolean seekable;
  private final boolean live;
  private final Set<Long> joins = ConcurrentHashMap.newKeySet();
  private volatile Parts parts;

  public Medium(String name, Listing listing) throws IOException {
    this.name = name;
    this.listing = listing;
    parts = listing.list();
    seekable = parts.sources.stream().allMatch(source -> source.file().isPresent());
    live = parts.sources.stream().anyMatch(Source::isLive);
  }

  public String name() {
    return name;
  }

  public boolean isSeekable() {
    return seekable;
  }

  public boolean isLive() {
    return live;
  }

  public boolean isGrowing() {
    return parts.growing;
  }

  /** From any thread: where the part that holds {@code place} ends, as of now. */
  public long endOfPartAt(long place) {
    long end = 0;
    for (Source source : parts.sources) {
      end += end <= place ? sizeOf(source) : 0;
    }
    return end;
  }

  public long length() {
    return endOfPartAt(Long.MAX_VALUE);
  }

  /** Whether a part that follows another begins at this place, which has been read. */
  boolean isJoin(long place) {
    return joins.contains(place);
  }

  /** The bytes from {@code place} on. At a growing end they wait, until the scope is abandoned. */
  Source from(long place, Scope scope, LiveClock clock) {
    return new Cursor(place, scope, clock);
  }

  /** A reader that a move has left behind must not put an older list in place of a newer. */
  private synchronized void relist() throws IOException {
    parts = listing.list();
  }

  private static long sizeOf(Source source) {
    return source.file().map(file -> file.toFile().length()).orElse(0L);
  }

  /** No read of it spans two parts. */
  private final class Cursor extends BulkInput implements Source {
    private final Scope scope;
    private final LiveClock clock;
    private volatile @Nullable InputStream stream;
    private int part;
    private long partStart;
    private long position;

    Cursor(long place, Scope scope, LiveClock clock) {
      this.scope = scope;
      this.clock = clock;
      position = place;
    }

    @Override
    public InputStream open() throws IOException {
      for (List<Source> sources = parts.sources;
          position > 0 && part + 1 < sources.size();
          part++) {
        long size = sizeOf(sources.get(part));
        if (position < partStart + size) {
          break;
        }
        partStart += size;
      }
      if (live) {
        openPart(); // So that closing can end the first read too.
      }
      return this;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      for (boolean looked = false; !scope.isAbandoned(); ) {
        Parts now = parts;
        int most = Math.min(length, READ_SIZE);
        int count = part < now.sources.size() ? openPart().read(bytes, offset, most) : -1;
        if (count >= 0) {
          position += count;
          return count;
        } else if (part + 1 < now.sources.size()) {
          close();
          stream = null;
          part++;
          partStart = position;
          joins.add(position);
        } else if (!now.growing) {
          break;
        } else if (looked) {
          clock.await(scope::isAbandoned, clock.now() + GROWTH_POLL);
          looked = false;
        } else {
          relist(); // The part may have grown just before its end, so read it again.
          looked = true;
        }
      }
      return -1;
    }

    private InputStream openPart() throws IOException {
      InputStream open = stream;
      if (open == null) {
        Source source = parts.sources.get(part);
        open = source.open();
        stream = open;
        open.skipNBytes(Math.min(position - partStart, sizeOf(source)));
      }
      return open;
    }

    @Override
    public void close() throws IOException {
      InputStream open = stream;
      if (open != null) {
        open.close();
      }
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Optional<Path> file() {
      return Optional.empty();
    }

    @Override
    public boolean isLive() {
      return live;
    }
  }
}
