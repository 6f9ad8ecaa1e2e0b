package org.tsmill.es.frame;

import org.tsmill.FrameRate;
import org.tsmill.codec.Format;

/** Where an access unit lies in a {@link Framer}'s input, and what its headers say. */
public final class Frame {
  private final long offset;
  private final long length;
  private final Traits traits;

  public Frame(long offset, long length, Traits traits) {
    this.offset = offset;
    this.length = length;
    this.traits = traits;
  }

  /** Counted from the first byte pushed. */
  public long offset() {
    return offset;
  }

  public long length() {
    return length;
  }

  /** This frame, in a stream that had so many bytes before the first that was pushed. */
  public Frame after(long bytes) {
    return new Frame(bytes + offset, length, traits);
  }

  /** The same object for as long as it does not change. */
  public Format format() {
    return traits.format();
  }

  /** In samples for audio. In fields for video, of which a plain frame has two. */
  public int duration() {
    return traits.duration();
  }

  /** The duration in ticks of a clock of up to 27 MHz, rounded down; 0 with no frame rate. */
  public long durationAt(int hertz) {
    long scaled = (long) hertz * duration();
    if (format() instanceof Format.Audio audio) {
      return scaled / audio.sampleRate();
    }
    FrameRate rate = ((Format.Video) format()).frameRate();
    return rate == null ? 0 : scaled * rate.denominator() / (2 * rate.numerator());
  }

  /** Whether a decoder can start here, given {@link #standalone} bytes. */
  public boolean randomAccess() {
    return traits.access() == Traits.Access.RANDOM;
  }

  /** Whether a decoder that started at the last random access point cannot decode this picture. */
  public boolean leading() {
    return traits.access() == Traits.Access.LEADING;
  }

  /** Whether this field completes the frame that the unit before it began. */
  public boolean secondField() {
    return traits.order().secondField();
  }

  /**
   * Given the bytes of this random access point, returns them with the parameter sets, the sequence
   * header or AAC's program config element put in, unless the unit has them all already.
   */
  public byte[] standalone(byte[] unit) {
    return traits.preamble().completion().apply(unit);
  }

  public Traits traits() {
    return traits;
  }

  @Override
  public String toString() {
    return "%d+%d %s %d %s".formatted(offset, length, traits.access(), duration(), traits.order());
  }
}
