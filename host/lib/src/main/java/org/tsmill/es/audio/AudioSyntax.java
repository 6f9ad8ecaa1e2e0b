package org.tsmill.es.audio;

import org.jspecify.annotations.Nullable;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Traits;

/** The frame header of one audio codec. An instance serves one stream. */
public interface AudioSyntax {
  /** How many bytes the methods that take no length may read. */
  int headerSize();

  /** Whether a header of no fixed size lies here, and goes on past so many bytes. */
  default boolean isLongerThan(int size, byte[] data, int at) {
    return false;
  }

  /** The length of the frame whose header lies here, at least the header's; 0 if none does. */
  int frameLength(byte[] data, int at);

  /** The header's bits that stay the same from frame to frame; never negative. */
  int signature(byte[] data, int at);

  /** Whether this frame belongs to the access unit of the frame at {@code before}. */
  default boolean continuesUnit(byte[] data, int before, int at) {
    return false;
  }

  /** Whether this frame is of no use without the one before it. */
  default boolean isDependent(byte[] data, int at) {
    return false;
  }

  /** The traits of the access unit up to this frame; null if it needs a header not yet seen. */
  @Nullable Traits read(byte[] data, int at, int length) throws MalformedException;
}
