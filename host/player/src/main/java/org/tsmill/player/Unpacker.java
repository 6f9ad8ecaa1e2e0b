package org.tsmill.player;

import java.io.IOException;
import java.util.function.Consumer;
import org.tsmill.carriage.StreamKind;
import org.tsmill.device.wire.ReceivedPacket;

/** Makes units of one PID's packets. */
interface Unpacker {
  /** Takes a packet, with the place of its stamp on the time line, if it has one. */
  void add(ReceivedPacket packet, long dts) throws IOException;

  /** Passes on the units that are whole by now. */
  default void poll() throws IOException {}

  /** Passes on all that it has; what comes next does not continue it. */
  void flush() throws IOException;

  static Unpacker of(String input, Track track, StreamKind kind, Consumer<Unit> units) {
    return kind.codec() == null
        ? new PesUnpacker(new Coding(track, Codecs.ofOther(kind), false, 0, null), units)
        : new FrameUnpacker(input, track, kind.codec(), units);
  }
}
