package org.tsmill.es.frame;

import org.tsmill.codec.Format;

/**
 * What an access unit's headers say about it.
 *
 * @param duration samples or fields
 */
public record Traits(
    Format format, int duration, Access access, DisplayOrder order, Preamble preamble) {
  public enum Access {
    RANDOM,
    /** Shown before the last random access point, and predicted from pictures before that. */
    LEADING,
    DEPENDENT;

    public static Access of(boolean random, boolean leading) {
      if (random) {
        return RANDOM;
      }
      return leading ? LEADING : DEPENDENT;
    }
  }

  public static Traits ofAudio(Format format, int samples, boolean randomAccess) {
    return new Traits(
        format, samples, Access.of(randomAccess, false), DisplayOrder.AS_DECODED, Preamble.NONE);
  }

  /** These traits, with the earlier format object if it says the same. */
  public Traits sharing(Format earlier) {
    return format.equals(earlier) ? new Traits(earlier, duration, access, order, preamble) : this;
  }
}
