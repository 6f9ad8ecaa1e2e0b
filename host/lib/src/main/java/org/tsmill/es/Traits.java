package org.tsmill.es;

/**
 * What an access unit's headers say about it.
 *
 * @param duration samples or fields
 */
record Traits(Format format, int duration, Access access, Order order, Preamble preamble) {
  enum Access {
    RANDOM,
    /** Shown before the last random access point, and predicted from pictures before that. */
    LEADING,
    DEPENDENT;

    static Access of(boolean random, boolean leading) {
      if (random) {
        return RANDOM;
      }
      return leading ? LEADING : DEPENDENT;
    }
  }

  static Traits ofAudio(Format format, int samples, boolean randomAccess) {
    return new Traits(
        format, samples, Access.of(randomAccess, false), Order.AS_DECODED, Preamble.NONE);
  }

  /** These traits, with the earlier format object if it says the same. */
  Traits sharing(Format earlier) {
    return format.equals(earlier) ? new Traits(earlier, duration, access, order, preamble) : this;
  }
}
