package org.tsmill.es.frame;

/**
 * Finds the access units in the bytes pushed to it. It keeps only headers, and what it reports does
 * not depend on how the bytes were parted into pushes. No input makes it throw.
 */
public interface Framer {
  /** Hears of each pushed byte once, in order: as part of a frame, or as skipped. */
  interface Listener {
    /** Called once the start of the next unit, or the end of the input, has been seen. */
    void frame(Frame frame);

    default void skipped(long offset, long length, Skip reason) {}

    /** A header makes no sense. Its bytes stay in the frame around it. */
    default void damaged(long offset) {}
  }

  void push(byte[] data, int offset, int length);

  /** Reports what is left. Nothing may be pushed after this. */
  void end();

  /** No frame still to come starts before this offset, so a caller may drop the earlier bytes. */
  long settled();
}
