package org.tsmill.requant;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.Slice;

/**
 * Makes MPEG-2 pictures smaller without decoding them: motion vectors and coding decisions stay,
 * and coefficients are coded more coarsely or dropped.
 *
 * <p>An instance serves one stream and one thread at a time. It must be given every access unit, in
 * decode order; the same {@link Slice} object given again is another try at the same picture. A
 * result is never larger than its unit, and is either that unit or has an array of its own. Its
 * vbv_delay is 0xFFFF. Damaged slices, and all that is not plain MPEG-2 video, pass unchanged.
 */
public final class Requantiser {
  /** The level that leaves only motion vectors and the DC coefficients of intra blocks. */
  public static final int COARSEST = 240;

  /** The quantiser's step doubles in so many levels. */
  private static final int LEVELS_PER_OCTAVE = 24;

  /** The squared error that a bit is worth, over the square of the step. */
  private static final double PRICE = 0.15;

  private static final int SAMPLE_STRIDE = 7;
  private static final int MAX_WARNINGS = 5;

  private final Consumer<String> warnings;
  private final CodedPicture picture = new CodedPicture();
  private final ErrorPropagation propagation = new ErrorPropagation();
  private @Nullable Slice current;
  private long pictures;
  private double reach = 1;
  private long lastWarned;
  private int warned;
  private int lastLevel = COARSEST / 3;

  public Requantiser(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /**
   * Requantises in one pass. Level 0 removes nothing. A level means about the same quality in any
   * stream, and spares the pictures that others are predicted from.
   */
  public Slice atLevel(Slice unit, int level) {
    if (level < 0 || level > COARSEST) {
      throw new IllegalArgumentException("level " + level + " is not from 0 to " + COARSEST);
    }
    return !load(unit) || level == 0 ? whole(unit) : Slice.of(version(level).bytes());
  }

  /**
   * Requantises to at most so many bytes, and close to that, in several passes. If no level is
   * coarse enough, gives the coarsest.
   */
  public Slice toSize(Slice unit, int bytes) {
    if (!load(unit) || unit.size() <= bytes) {
      return whole(unit);
    }
    RewrittenPicture over = picture.original();
    RewrittenPicture under = null;
    int low = 0;
    int high = COARSEST + 1;
    // Gallops from the last picture's level, and then halves.
    for (int level = lastLevel, step = 4;
        high - low > 2 || (under == null && low < COARSEST);
        step *= 2) {
      RewrittenPicture version = version(level);
      if (version.size() > bytes) {
        over = version;
        low = level;
      } else {
        under = version;
        high = level;
      }
      int middle = (low + high) / 2;
      level = level == low ? Math.min(low + step, middle) : Math.max(high - step, middle);
    }
    lastLevel = Math.min(high, COARSEST);
    return under == null ? Slice.of(over.bytes()) : Slice.of(under.toppedUp(over, bytes));
  }

  /** Costs about as much as two passes. */
  public SizeEstimate estimate(Slice unit) {
    SizeEstimate estimate = sample(unit, SAMPLE_STRIDE);
    int[] sizes = estimate.sizes();
    int smallest = atLevel(unit, COARSEST).size();
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = i == sizes.length - 1 ? smallest : Math.max(sizes[i], smallest);
    }
    return estimate;
  }

  PictureType typeOf(Slice unit) {
    load(unit);
    return picture.type();
  }

  /** An estimate from one slice in {@code stride}, with no exact size but the first. */
  SizeEstimate sample(Slice unit, int stride) {
    int count = SizeEstimate.LEVELS.size();
    int[] sizes = new int[count];
    double[] errors = new double[count];
    Arrays.fill(sizes, unit.size());
    if (load(unit)) {
      double[] prices = new double[count];
      for (int i = 0; i < count; i++) {
        prices[i] = price(SizeEstimate.LEVELS.get(i));
      }
      // Steps of the golden ratio keep in time with no pattern of pictures.
      int first = (int) (pictures * 0.6180339887 % 1 * Math.min(stride, picture.slices()));
      picture.sample(prices, first, stride, sizes, errors);
      sizes[0] = unit.size();
      errors[0] = 0;
      for (int i = 1; i < count; i++) {
        sizes[i] = Math.min(sizes[i], sizes[i - 1]);
        errors[i] = Math.max(errors[i] * reach, errors[i - 1]);
      }
    }
    return new SizeEstimate(picture.type(), sizes, errors);
  }

  /** Returns whether there are slices to work on. */
  @SuppressWarnings("ReferenceEquality")
  private boolean load(Slice unit) {
    if (unit != current) {
      current = unit;
      pictures++;
      picture.load(unit);
      if (picture.type() != PictureType.OTHER) {
        reach = propagation.of(picture.type(), picture.isFrame());
      }
    }
    return picture.slices() > 0;
  }

  private Slice whole(Slice unit) {
    return picture.isDelayReplaced() ? Slice.of(picture.original().bytes()) : unit;
  }

  /** The squared error that a level accepts to save a bit, in all the pictures that show it. */
  public static double priceAt(int level) {
    return PRICE * StrictMath.pow(4, (double) level / LEVELS_PER_OCTAVE);
  }

  private double price(int level) {
    return level == COARSEST ? Double.POSITIVE_INFINITY : priceAt(level) / reach;
  }

  private RewrittenPicture version(int level) {
    RewrittenPicture version = picture.rewrite(price(level), false);
    if (picture.damagedSlices() > 0 && lastWarned != pictures && warned < MAX_WARNINGS) {
      lastWarned = pictures;
      warned++;
      warnings.accept(
          "picture %s has damaged slices, which pass unchanged: %s of %s%s"
              .formatted(
                  pictures,
                  picture.damagedSlices(),
                  picture.slices(),
                  warned == MAX_WARNINGS ? "; further damage is not reported" : ""));
    }
    return version;
  }
}
