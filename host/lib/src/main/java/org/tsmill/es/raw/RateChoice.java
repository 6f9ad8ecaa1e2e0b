package org.tsmill.es.raw;

import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.codec.Format;

/** Settles the frame rate at which pictures are stamped. */
public final class RateChoice {
  private static final FrameRate DEFAULT = new FrameRate(25, 1);

  /** The most that any level of any codec allows. Above it, a clock rate has been declared. */
  private static final int MAX_DECLARED = 300;

  private static final int MAX_FORCED = 1000;

  /** As long as ISO/IEC 13818-1 lets a still picture wait. */
  private static final int MAX_FRAME_SECONDS = 60;

  /** Keeps products with the clock rate within a long. */
  private static final long MAX_TERM = 1L << 40;

  private final @Nullable FrameRate forced;
  private final SkipWarnings warnings;
  private boolean warned;

  RateChoice(String name, @Nullable FrameRate forced, SkipWarnings warnings)
      throws BadInputException {
    if (forced != null && !isWithin(forced, MAX_FORCED)) {
      throw new BadInputException(
          "%s: cannot use a frame rate of %s; give one from 1/%s to %s, in at most 12 digits"
              .formatted(name, forced, MAX_FRAME_SECONDS, MAX_FORCED));
    }
    this.forced = forced;
    this.warnings = warnings;
  }

  FrameRate of(Format.Video format) {
    FrameRate declared = format.frameRate();
    FrameRate rate = of(format, forced);
    if (forced == null && !warned && !rate.equals(declared)) {
      warned = true;
      String cause = declared == null ? "no frame rate" : "an implausible frame rate, " + declared;
      warnings.say("the stream gives " + cause + "; taking " + DEFAULT + " (set it with --fps)");
    }
    return rate;
  }

  /** The rate that pictures are stamped at: the forced one, else a plausible own one, else 25. */
  public static FrameRate of(Format.Video format, @Nullable FrameRate forced) {
    return forced != null ? forced : plausible(format.frameRate());
  }

  private static FrameRate plausible(@Nullable FrameRate declared) {
    return declared != null && isWithin(declared, MAX_DECLARED) ? declared : DEFAULT;
  }

  private static boolean isWithin(FrameRate rate, int max) {
    return Math.max(rate.numerator(), rate.denominator()) <= MAX_TERM
        && rate.numerator() <= max * rate.denominator()
        && rate.denominator() <= MAX_FRAME_SECONDS * rate.numerator();
  }
}
