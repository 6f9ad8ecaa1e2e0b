package org.tsmill.es.frame;

import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Format;

/**
 * Groups a video stream's syntax units into access units. Headers go with the picture that follows
 * them. If none follows they stay with the last, so that no byte is lost.
 */
public final class PictureBorders {
  private static final long NONE = -1;

  private final Framer.Listener listener;
  private long start;
  private long settled;
  private long firstHeader = NONE;
  private @Nullable Traits open;
  private @Nullable Format format;

  public PictureBorders(Framer.Listener listener) {
    this.listener = listener;
  }

  /** A unit that goes with the next picture. */
  public void header(long offset) {
    firstHeader = nextStart(offset);
  }

  /** A unit that goes with the open picture, as do the headers since. With none, it is skipped. */
  public void continuation(long offset) {
    firstHeader = NONE;
    if (open == null) {
      settled = offset;
    }
  }

  /** The first coded data of a new picture. */
  public void picture(long offset, Traits traits) {
    close(nextStart(offset));
    open = format == null ? traits : traits.sharing(format);
    format = open.format();
  }

  /** Bytes that are no syntax unit. After a header they stay, since the picture needs that. */
  public void junk(long from, long to) {
    if (firstHeader != NONE) {
      listener.damaged(from);
      return;
    }
    close(from);
    listener.skipped(from, to - from, Skip.JUNK);
    start = to;
    settled = to;
  }

  /** Reports all that lies before the offset. */
  public void close(long offset) {
    if (open != null) {
      listener.frame(new Frame(start, offset - start, open));
    } else if (offset > start) {
      listener.skipped(start, offset - start, Skip.NO_HEADER);
    }
    open = null;
    start = offset;
    settled = offset;
    firstHeader = NONE;
  }

  /** Where the access unit would start if a picture began at this offset. */
  public long nextStart(long offset) {
    return firstHeader == NONE ? offset : firstHeader;
  }

  public long settled() {
    return settled;
  }
}
