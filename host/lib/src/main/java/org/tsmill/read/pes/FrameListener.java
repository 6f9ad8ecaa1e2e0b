package org.tsmill.read.pes;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.StreamKind;
import org.tsmill.es.frame.Frame;

/** Hears what a {@link UnitReader} finds, in the order of the stream. */
public interface FrameListener {
  /** What follows is of this kind. */
  default void kind(StreamKind kind) throws IOException {}

  /**
   * A whole picture or audio frame.
   *
   * @param frame its offset is counted like {@link UnitReader#position}
   * @param data empty if only sizes are read
   * @param stamps the PES packet whose stamps are its own
   */
  void frame(Frame frame, byte[] data, @Nullable ReceivedPes stamps) throws IOException;

  /** A few bytes that are in no frame. */
  default void junk(byte[] data) throws IOException {}

  /** All the data of a PES packet, of a kind that has no framer. */
  default void unframed(ReceivedPes pes, byte[] data) throws IOException {}

  /** The stream has paused, ended or changed its kind, so nothing may be held back. */
  default void flush() throws IOException {}
}
