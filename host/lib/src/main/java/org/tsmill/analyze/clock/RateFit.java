package org.tsmill.analyze.clock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tsmill.analyze.findings.FineTime;

/**
 * Explains a run of PCRs by one constant rate. The line of time over position may have steps, where
 * packets were lost or the clock jumped, and single PCRs may stand off it. Medians keep both from
 * bending it.
 */
public final class RateFit {
  static final int MIN_PCRS = 5;

  /** Times here are finer than {@link FineTime} by these bits, so that a slope carries far. */
  private static final int BITS = 8;

  private static final long TOLERANCE = FineTime.PCR_TOLERANCE << BITS;

  /** The most that is allowed for not knowing exactly where the line lies. */
  private static final long MAX_MARGIN = TOLERANCE * 3 / 10;

  /** PCRs that are further from the line than this, and a quarter of a packet, vary the rate. */
  private static final long WORST_JITTER = (100 * FineTime.MICROSECOND) << BITS;

  private static final int MIN_ERRATIC = 16;

  /** This many PCRs in a row may leave the line and come back without making a step. */
  private static final int LONGEST_EXCURSION = 3;

  private static final int SHORTEST_PIECE = 3;

  /** What a PCR is to the line. */
  enum Role {
    UNMEASURED,
    ACCURATE,
    /** It stands off the line. */
    STRAY,
    /** It is the first after a step that no loss of packets explains. */
    SHIFTED
  }

  /** The PCRs from one step up to the next. */
  private record Piece(int from, int to) {
    int size() {
      return to - from;
    }
  }

  private final long[] slots;
  private final long[] times;
  private final boolean[] lossBefore;
  private final boolean padded;
  private final List<Piece> pieces = new ArrayList<>();
  private final boolean[] stepBefore;
  private final Role[] roles;
  private final long[] errors;
  private long slope;
  private int strangeSteps;

  /**
   * The reading of these PCRs that finds the least wrong with them; empty if the rate varies.
   *
   * @param lossBefore whether packets may be missing between a PCR and the one before
   * @param padded whether there are null packets, which show that a constant rate is meant
   */
  public static Optional<RateFit> of(
      long[] slots, long[] times, boolean[] lossBefore, boolean padded) {
    long[] finer = times.clone();
    Arrays.setAll(finer, i -> times[i] << BITS);
    RateFit exact = new RateFit(slots, finer, lossBefore, padded);
    boolean exactFits = exact.fit(2 * TOLERANCE, 0);
    if (exactFits && exact.blemishes() == 0) {
      return Optional.of(exact);
    }
    // Jitter on every PCR looks like a step at every PCR, unless only large steps count.
    RateFit jittery = new RateFit(slots, finer, lossBefore, padded);
    if (jittery.fit(jittery.slope / 2, 0)
        && (!exactFits || jittery.blemishes() < exact.blemishes())) {
      return Optional.of(jittery);
    }
    if (exactFits) {
      return Optional.of(exact);
    }
    // At a high rate, bad jitter is longer than a packet.
    RateFit rough = new RateFit(slots, finer, lossBefore, padded);
    boolean roughFits = padded && rough.isErratic() && rough.fit(4 * WORST_JITTER, WORST_JITTER);
    return roughFits && rough.pieces.size() == 1 ? Optional.of(rough) : Optional.empty();
  }

  private RateFit(long[] slots, long[] times, boolean[] lossBefore, boolean padded) {
    this.slots = slots;
    this.times = times;
    this.lossBefore = lossBefore;
    this.padded = padded;
    stepBefore = new boolean[slots.length];
    errors = new long[slots.length];
    roles = new Role[slots.length];
    Arrays.fill(roles, Role.UNMEASURED);
    slope = medianSlope(new Piece(0, slots.length), 1, 1);
  }

  long slotTime() {
    return slope >> BITS;
  }

  Role role(int pcr) {
    return roles[pcr];
  }

  long error(int pcr) {
    return errors[pcr] >> BITS;
  }

  boolean stepsBefore(int pcr) {
    return stepBefore[pcr];
  }

  /** Sorts {@code values}, of which there is at least one. */
  static long median(long[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }

  /** Returns whether the rate is constant. */
  private boolean fit(long smallestStep, long jitter) {
    Piece longest = split(smallestStep);
    if (longest.size() < MIN_PCRS) {
      return false;
    }
    int half = longest.size() / 2;
    slope = half < 8 ? medianSlope(longest, 1, longest.size()) : medianSlope(longest, half, half);
    if (slope <= 0) {
      return false;
    }
    for (int i = 0; i < pieces.size(); i++) {
      if (pieces.get(i).size() >= SHORTEST_PIECE) {
        measure(pieces.get(i));
      }
      if (i > 0) {
        explainStep(pieces.get(i - 1), pieces.get(i));
      }
    }
    // Without padding only exact PCRs show that a steady rate is meant, and is no accident.
    long near = padded ? Math.max(Math.max(TOLERANCE, jitter), slope / 4) : TOLERANCE;
    int close = 0;
    for (int i = 0; i < roles.length; i++) {
      close += roles[i] != Role.UNMEASURED && Math.abs(errors[i]) <= near ? 1 : 0;
    }
    int tolerated = padded ? 2 + roles.length / 8 : roles.length / 24;
    return 3 * close >= 2 * roles.length && strangeSteps <= tolerated;
  }

  /** Whether many PCRs, and most, are off the last by what no lost packets would explain. */
  private boolean isErratic() {
    int erratic = 0;
    for (int i = 1; i < slots.length && slope > 0; i++) {
      long drift = drift(i - 1, i);
      erratic += Math.abs(drift) > 2 * TOLERANCE && !isWholePackets(drift) ? 1 : 0;
    }
    return erratic >= Math.max(MIN_ERRATIC, slots.length / 2);
  }

  /** Parts the PCRs at their steps, and returns the longest piece. */
  private Piece split(long smallestStep) {
    int from = 0;
    for (int at = 0; at < slots.length; ) {
      int last = Math.min(slots.length - 1, at + 1 + LONGEST_EXCURSION);
      int next = at + 1;
      while (next <= last && Math.abs(drift(at, next)) > smallestStep) {
        next++;
      }
      if (next > last) {
        next = at + 1;
        pieces.add(new Piece(from, next));
        from = next;
      }
      at = next;
    }
    Piece longest = pieces.get(0);
    for (Piece piece : pieces) {
      longest = piece.size() > longest.size() ? piece : longest;
    }
    return longest;
  }

  private void measure(Piece piece) {
    long[] sample = new long[piece.size()];
    Arrays.setAll(sample, i -> drift(piece.from, piece.from + i));
    long offset = median(sample);
    for (int i = piece.from; i < piece.to; i++) {
      errors[i] = drift(piece.from, i) - offset;
      sample[i - piece.from] = Math.abs(errors[i]);
    }
    long margin = Math.min(MAX_MARGIN, 6 * median(sample) / (long) Math.sqrt(piece.size()));
    for (int i = piece.from; i < piece.to; i++) {
      roles[i] = Math.abs(errors[i]) > TOLERANCE + margin ? Role.STRAY : Role.ACCURATE;
      // Packets that were added and then lost, or a variable rate that is steady by chance.
      if (isWholePackets(errors[i]) && (!padded || isNearLoss(i))) {
        roles[i] = Role.UNMEASURED;
        stepBefore[i] = true;
        stepBefore[Math.min(i + 1, roles.length - 1)] = true;
        strangeSteps += isNearLoss(i) ? 0 : 1;
      }
    }
  }

  private boolean isNearLoss(int pcr) {
    int last = Math.min(lossBefore.length - 1, pcr + LONGEST_EXCURSION);
    return IntStream.rangeClosed(Math.max(0, pcr + 1 - LONGEST_EXCURSION), last)
        .anyMatch(i -> lossBefore[i]);
  }

  private void explainStep(Piece before, Piece after) {
    int pcr = after.from;
    stepBefore[pcr] = true;
    long step = drift(pcr - 1, pcr) + errors[pcr - 1] - errors[pcr];
    if (lossBefore[pcr]) {
      return;
    }
    strangeSteps++;
    // Null packets have no counter, so only a step of whole packets shows that some were lost.
    if (!isWholePackets(step) && isFirm(before) && isFirm(after)) {
      roles[pcr] = Role.SHIFTED;
      errors[pcr] = step;
    }
  }

  /** Many short pieces in a row are a change of rate. A lone PCR at either end is not. */
  private boolean isFirm(Piece piece) {
    return piece.size() >= SHORTEST_PIECE || piece.to == 1 || piece.from == slots.length - 1;
  }

  private boolean isWholePackets(long time) {
    long rest = Math.floorMod(time, slope);
    return Math.abs(time) > slope / 2 && Math.min(rest, slope - rest) <= 2 * TOLERANCE;
  }

  private int blemishes() {
    int count = pieces.size() - 1;
    for (Role role : roles) {
      count += role == Role.ACCURATE ? 0 : 1;
    }
    return count;
  }

  /** How much more time lies between two PCRs than the slots between them account for. */
  private long drift(int from, int to) {
    return times[to] - times[from] - (slots[to] - slots[from]) * slope;
  }

  /** Theil and Sen's estimate, from the pairs of PCRs that are so far apart. */
  private long medianSlope(Piece piece, int nearest, int farthest) {
    long[] slopes = new long[piece.size() * (farthest - nearest + 1)];
    int count = 0;
    for (int i = piece.from; i < piece.to; i++) {
      for (int j = i + nearest; j <= i + farthest && j < piece.to; j++) {
        slopes[count++] = (times[j] - times[i]) / (slots[j] - slots[i]);
      }
    }
    return median(Arrays.copyOf(slopes, count));
  }
}
