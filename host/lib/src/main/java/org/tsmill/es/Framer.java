package org.tsmill.es;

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

  /**
   * A framer for the codec's family: MPEG-1 and MPEG-2 video share one, as do the MPEG audio
   * layers, and AC-3 and E-AC-3. Each frame's format tells which was found.
   */
  static Framer of(Codec codec, Listener listener) {
    return switch (codec) {
      case MPEG1_VIDEO, MPEG2_VIDEO -> new MpegVideoFramer(listener);
      case H264 -> new H264Framer(listener);
      case HEVC -> new HevcFramer(listener);
      case DIRAC -> new DiracFramer(listener);
      case AAC_ADTS -> new AudioFramer(new AdtsSyntax(), listener);
      case AAC_LATM -> new AudioFramer(new LatmSyntax(), listener);
      case MP2, MP3 -> new AudioFramer(new MpegAudioSyntax(), listener);
      case AC3, EAC3 -> new AudioFramer(new Ac3Syntax(), listener);
    };
  }

  void push(byte[] data, int offset, int length);

  /** Reports what is left. Nothing may be pushed after this. */
  void end();

  /** No frame still to come starts before this offset, so a caller may drop the earlier bytes. */
  long settled();
}
