package org.tsmill.player.demux;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Scope;
import org.tsmill.player.input.Medium;
import org.tsmill.ts.Clock;

/**
 * Seeks in a stream that has no index of its own, and whose stamps may jump. It marks what has been
 * read, and gets to what has not by hops.
 */
public final class Skimmer {
  /** A hop is at most so far in time, and no less than so many bytes. */
  private static final long LONGEST_HOP = Clock.STAMP.millis(30_000);

  private static final long SHORTEST_HOP = 512 << 10;

  /** A demuxer, which tells the skimmer of each stamp that it reads. */
  public interface Reader {
    /** Goes on from a mark, on the time line as it was there. */
    void resume(SeekIndex.Mark mark) throws IOException;

    /** Reads on a little, and keeps no unit. Returns false at the end. */
    boolean skip(Scope scope) throws IOException;

    long position();
  }

  private final Medium medium;
  private final Reader reader;
  private SeekIndex index = new SeekIndex();

  /** Whether the marks are on the time line for sure; they are not while a hop is tried. */
  private boolean trusted = true;

  private SeekIndex.@Nullable Mark latest;

  public Skimmer(Medium medium, Reader reader) {
    this.medium = medium;
    this.reader = reader;
  }

  public void note(SeekIndex.Mark mark) {
    latest = mark;
    if (trusted && medium.isSeekable()) {
      index.add(mark);
    }
  }

  /** The time line is a new one. */
  public void forget() {
    index = new SeekIndex();
    trusted = true;
  }

  /** As {@link Demuxer#reach}. */
  public long reach(Scope scope, long time) throws IOException {
    long ticks = Nanos.toTicks(time);
    long length = medium.length();
    while (!index.isEmpty() && index.last().time() < ticks) {
      if (!hop(scope, ticks) && !readOn(scope, ticks, length)) {
        long last = Math.max(latest == null ? Nanos.NONE : latest.time(), index.last().time());
        return Math.min(time, Nanos.ofTicks(last));
      }
    }
    return time;
  }

  public void moveBefore(long time) throws IOException {
    resume(index.isEmpty() ? new SeekIndex.Mark(0, 0, 0) : index.before(Nanos.toTicks(time)));
  }

  /** The end by the rate so far; {@link Nanos#NONE} until there is one. */
  public long end() {
    if (index.rate() == 0) {
      return Nanos.NONE;
    }
    long rest = Math.round((medium.length() - index.last().position()) / index.rate());
    return Nanos.ofTicks(index.last().time() + rest);
  }

  /** Adds a mark far ahead, if the stamp there is about where the rate so far says. */
  private boolean hop(Scope scope, long ticks) throws IOException {
    SeekIndex.Mark from = index.last();
    long room = medium.endOfPartAt(from.position()) - from.position() - 2 * SHORTEST_HOP;
    long farthest = Math.round(index.rate() * Math.min(LONGEST_HOP, ticks - from.time()));
    for (long bytes = Math.min(room, farthest); bytes >= SHORTEST_HOP; bytes /= 4) {
      long expected = Math.round(bytes / index.rate());
      SeekIndex.Mark found =
          probe(
              scope,
              new SeekIndex.Mark(from.position() + bytes, from.time() + expected, from.offset()));
      long took = found == null ? 0 : found.time() - from.time();
      if (found != null && 2 * took > expected && took < 2 * expected) {
        index.add(found);
        return index.last().equals(found);
      }
    }
    return false;
  }

  private SeekIndex.@Nullable Mark probe(Scope scope, SeekIndex.Mark guess) throws IOException {
    resume(guess);
    trusted = false;
    while (latest == null
        && reader.position() < guess.position() + SHORTEST_HOP
        && reader.skip(scope)) {
      // Until the first stamp.
    }
    return latest;
  }

  /** Reads on from the last mark for a while. Returns false at the end of what there is now. */
  private boolean readOn(Scope scope, long ticks, long length) throws IOException {
    SeekIndex.Mark from = index.last();
    resume(from);
    while (index.last().time() < ticks
        && index.last().position() < from.position() + 4 * SHORTEST_HOP) {
      if ((medium.isGrowing() && reader.position() >= length) || !reader.skip(scope)) {
        return false;
      }
    }
    return true;
  }

  private void resume(SeekIndex.Mark mark) throws IOException {
    trusted = false; // The reader first finishes what it has begun.
    reader.resume(mark);
    latest = null;
    trusted = true;
  }
}
