package org.tsmill.player.demux;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.Engine;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Scope;

/** Takes an input apart into the units of the chosen video and audio, on one time line. */
public interface Demuxer extends Closeable {
  /** To move before this is to start over. The first unit may be well after the first stamp. */
  long THE_START = -1_000_000 * Nanos.SECOND;

  /** Null at the end. */
  @Nullable CodedUnit next(Scope scope) throws IOException;

  Menu menu();

  /** Returns whether the time line is a new one. If the input can seek, it then starts over. */
  boolean choose(Choice choice) throws IOException;

  boolean isSeekable();

  /** Gives {@code time}, or the input's end if that is earlier. A move must follow. */
  long reach(Scope scope, long time) throws IOException;

  /** Goes on from a place at or before {@code time}. */
  void moveBefore(long time) throws IOException;

  /** When the input ends, perhaps as an estimate; {@link Nanos#NONE} if that is unknown. */
  long end();

  default Optional<Engine.Counters> counters() {
    return Optional.empty();
  }
}
