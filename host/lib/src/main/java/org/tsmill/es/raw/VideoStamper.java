package org.tsmill.es.raw;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.DisplayOrder;
import org.tsmill.es.frame.Traits;

/**
 * Stamps pictures that come in decode order. Each is presented when the one before it in display
 * order has had its time. With a reorder depth of d, frame n is decoded when the (n - d)th to be
 * shown is presented.
 */
final class VideoStamper implements Stamper {
  /** Frames of look-ahead beyond the declared depth, since some encoders understate it. */
  private static final int DISTRUST = 4;

  private static final int MAX_HELD_UNITS = 128;
  private static final long MAX_HELD_BYTES = 32 << 20;

  /** Covers the held units and the deepest reordering before them. */
  private static final int HISTORY = 256;

  private static final long UNSET = Long.MIN_VALUE;

  private static final class Picture {
    final ByteBuffer data;
    final Traits traits;
    final FrameRate rate;
    boolean isSecondField;
    @Nullable Picture secondField;
    long pts = UNSET;

    Picture(ByteBuffer data, Traits traits, FrameRate rate) {
      this.data = data;
      this.traits = traits;
      this.rate = rate;
    }

    long count() {
      return traits.order().count();
    }

    long fieldTicks() {
      return SampleClock.HERTZ * rate.denominator() / (2 * rate.numerator());
    }
  }

  private final RateChoice rates;
  private final ArrayDeque<Picture> held = new ArrayDeque<>();
  private long heldBytes;
  private boolean ended;

  /** Frames with no PTS yet, in display order. */
  private final List<Picture> waiting = new ArrayList<>();

  /** The last picture added, unless it was a second field. */
  private @Nullable Picture unpaired;

  private long lastShownCount = Long.MIN_VALUE;
  private int measuredDepth;

  private final SampleClock clock = new SampleClock();

  /** When the first and second field of the latest frames in display order are presented. */
  private final long[][] shownAt = new long[2][HISTORY];

  private long framesShown;
  private long framesDecoded;
  private long lastDts = UNSET;

  VideoStamper(RateChoice rates) {
    this.rates = rates;
  }

  @Override
  public void add(ByteBuffer data, Traits traits) {
    Picture picture = new Picture(data, traits, rates.of((Format.Video) traits.format()));
    held.add(picture);
    heldBytes += data.remaining();
    if (traits.order().secondField() && unpaired != null) {
      picture.isSecondField = true;
      unpaired.secondField = picture;
      if (unpaired.pts != UNSET) {
        present(picture);
      }
      unpaired = null;
    } else {
      unpaired = picture;
      addFrame(picture);
    }
  }

  @Override
  public void end() {
    ended = true;
    showAllBut(0);
  }

  @Override
  public @Nullable AccessUnit poll() {
    Picture next = held.peek();
    if (next == null) {
      return null;
    }
    boolean full = held.size() >= MAX_HELD_UNITS || heldBytes > MAX_HELD_BYTES;
    while (full && next.pts == UNSET) {
      showAllBut(waiting.size() - 1);
    }
    DisplayOrder order = next.traits.order();
    boolean measuring =
        order.declaredDepth() == DisplayOrder.UNDECLARED && held.size() <= order.maxDepth();
    if (next.pts == UNSET || (measuring && !full && !ended)) {
      return null;
    }
    lastDts = decodeTime(next);
    held.remove();
    heldBytes -= next.data.remaining();
    boolean randomAccess = next.traits.access() == Traits.Access.RANDOM;
    long pts = Math.max(next.pts, lastDts);
    return new AccessUnit(next.traits.format(), next.data, lastDts, pts, randomAccess)
        .asPicture(next.traits.preamble().missingDelimiter(), next.isSecondField);
  }

  private void addFrame(Picture frame) {
    DisplayOrder order = frame.traits.order();
    int place = waiting.size();
    while (place > 0 && waiting.get(place - 1).count() > frame.count()) {
      place--;
    }
    // Counts that go back where they cannot are the mark of a splice.
    boolean overtakes = place < waiting.size();
    if (order.restarts()
        || frame.count() < lastShownCount
        || (overtakes && frame.traits.access() == Traits.Access.RANDOM)) {
      showAllBut(0);
      lastShownCount = Long.MIN_VALUE;
      place = 0;
    }
    if (waiting.size() - place > order.declaredDepth()) {
      measuredDepth = Math.max(measuredDepth, waiting.size() - place);
    }
    waiting.add(place, frame);
    showAllBut(
        order.declaredDepth() == DisplayOrder.UNDECLARED
            ? order.maxDepth()
            : Math.min(order.maxDepth(), depth(order) + DISTRUST));
  }

  private int depth(DisplayOrder order) {
    return Math.max(order.declaredDepth(), measuredDepth);
  }

  private void showAllBut(int frames) {
    while (waiting.size() > frames) {
      Picture frame = waiting.remove(0);
      lastShownCount = frame.count();
      int slot = (int) (framesShown++ % HISTORY);
      shownAt[1][slot] = present(frame);
      shownAt[0][slot] = frame.pts;
      if (frame.secondField != null) {
        present(frame.secondField);
      }
    }
  }

  /** Gives the picture its PTS, and returns when its first field ends. */
  private long present(Picture picture) {
    clock.setRate(2 * picture.rate.numerator(), picture.rate.denominator());
    picture.pts = clock.now();
    clock.advance(1);
    long fieldEnd = clock.now();
    clock.advance(picture.traits.duration() - 1);
    return fieldEnd;
  }

  private long decodeTime(Picture next) {
    int field = next.isSecondField ? 1 : 0;
    framesDecoded += 1 - field;
    long slot = framesDecoded - 1 - depth(next.traits.order());
    long regular =
        slot < 0
            ? (2 * slot + field)
                * SampleClock.HERTZ
                * next.rate.denominator()
                / (2 * next.rate.numerator())
            : shownAt[field][(int) (slot % HISTORY)];
    long previous = lastDts != UNSET ? lastDts : regular - 2 * next.fieldTicks();

    // Where the depth grows, the regular time has passed already. Shorter steps then win the lead
    // that is needed, and leave each held picture a tick of its own before its PTS.
    boolean fits = regular > previous;
    long step = Math.min(next.traits.duration(), 2) * next.fieldTicks() / 2;
    int position = 0;
    for (Picture picture : held) {
      if (picture.pts != UNSET) {
        fits &= regular + position <= picture.pts;
        step = Math.min(step, (picture.pts - previous) / (position + 1));
      }
      position++;
    }
    return fits ? regular : previous + Math.max(1, step);
  }
}
