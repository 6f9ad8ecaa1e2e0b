package org.tsmill.timing;

import static org.tsmill.codec.AccessUnit.NO_TIME;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.ts.Clock;

/**
 * Holds one stream's time stamps against what its frames say of their own durations. It finds
 * holes, and a pace that is not the one that the headers give. Times are 90 kHz ticks, and stamps
 * may wrap.
 */
public final class Cadence {
  /** Holes beyond so many are only counted. */
  public static final int MAX_HOLES = 100;

  /**
   * A step is judged among this many on each side. That also sorts pictures that have only a PTS.
   */
  private static final int REACH = 8;

  /** Stamps that have passed through another container are rounded to milliseconds. */
  private static final long ROUNDING = Clock.STAMP.millis(2);

  /** A longer step counts only if the next stamp bears it out; a step back as long is a jump. */
  private static final long SURE_STEP = Clock.STAMP.millis(1000);

  /**
   * A stretch with no frame.
   *
   * @param at how long the stream had played before it
   * @param packet where the stream goes on
   */
  public record Hole(long at, long length, long packet) {
    @Override
    public String toString() {
      return Clock.STAMP.text(length) + " at " + Clock.STAMP.text(at) + " (packet " + packet + ")";
    }
  }

  /** A frame with a stamp, and the frames after it that have none. */
  private static final class Span {
    long stamp;
    long packet;

    /** In ticks of 27 MHz, by the headers. */
    long duration;

    long fields;

    /** A whole picture or audio frame counts 2, and a field picture 1. */
    long halves;
  }

  private final boolean video;

  /** In the order of their stamps. */
  private final List<Span> waiting = new ArrayList<>();

  /** The last steps that were judged, each for one whole picture. */
  private final ArrayDeque<Long> recent = new ArrayDeque<>();

  private final List<Hole> holes = new ArrayList<>();
  private @Nullable Span latest;
  private @Nullable Span doubted;
  private long holeCount;
  private long holeTime;
  private long jumps;
  private long played;

  /**
   * Of all steps but holes: their time, their fields, and the 27 MHz ticks by which they exceed the
   * headers'.
   */
  private long steadyTime;

  private long steadyFields;
  private long drift;
  private long worstDrift;
  private boolean strays;
  private long shortestStep = Long.MAX_VALUE;
  private long longestStep;

  public Cadence(boolean video) {
    this.video = video;
  }

  /**
   * Takes the next frame in decode order.
   *
   * @param stamp its own DTS, or else its own PTS, or NO_TIME
   * @param duration by its headers, in ticks of 27 MHz
   * @param fields those of a picture
   */
  public void add(long stamp, long duration, int fields, long packet) {
    if (stamp != NO_TIME) {
      open(stamp, packet);
    }
    Span span = doubted != null ? doubted : latest;
    if (span != null) {
      span.duration += duration;
      span.fields += fields;
      span.halves += video ? Math.min(2, fields) : 2;
    }
  }

  /** The stamps that follow are of another time base, or there are no more. */
  public void cut() {
    while (waiting.size() > 1) {
      judge();
    }
    played += waiting.isEmpty() ? 0 : waiting.remove(0).duration / Clock.RATIO;
    latest = null;
    doubted = null;
  }

  /** The first {@link #MAX_HOLES}. */
  public List<Hole> holes() {
    return holes;
  }

  public long holeCount() {
    return holeCount;
  }

  /** How often the stamps stepped back with no {@link #cut}. */
  public long jumps() {
    return jumps;
  }

  /** Whether the stamps, holes apart, ever lie two frames from where the headers would put them. */
  public boolean strays() {
    return strays;
  }

  /** How far they lie from there at the worst. */
  public long worstDrift() {
    return worstDrift / Clock.RATIO;
  }

  /** For video that {@link #strays}: whether it keeps no one pace. */
  public boolean isVariable() {
    return longestStep > shortestStep + shortestStep / 10 + ROUNDING;
  }

  /** The mean of video by its stamps, as the usual rate that it is near to if there is one. */
  public Optional<FrameRate> frameRate() {
    if (steadyTime <= 0 || steadyFields <= 0) {
      return Optional.empty();
    }
    long milliHertz = Math.max(1, steadyFields * Clock.STAMP.hertz() * 500 / steadyTime);
    long whole = (milliHertz + 500) / 1000;
    long off = Math.abs(milliHertz - whole * 1000);
    if (500 * off > milliHertz) {
      return Optional.of(new FrameRate(milliHertz, 1000));
    }
    boolean ntsc = whole % 6 == 0 && Math.abs(milliHertz - whole * 1_000_000 / 1001) < off;
    return Optional.of(ntsc ? new FrameRate(whole * 1000, 1001) : new FrameRate(whole, 1));
  }

  /** For people, with the first few in full; empty if there are none. */
  public Optional<String> describeHoles() {
    String first = holes.stream().limit(3).map(Hole::toString).collect(Collectors.joining(", "));
    return holeCount == 0
        ? Optional.empty()
        : Optional.of(
            holeCount == 1
                ? "has a hole of " + first
                : "has "
                    + holeCount
                    + " holes, of "
                    + Clock.STAMP.text(holeTime)
                    + " in all: "
                    + first
                    + (holeCount > 3 ? ", ..." : ""));
  }

  private void open(long written, long packet) {
    Span span = new Span();
    span.stamp = latest == null ? written : Clock.STAMP.unwrap(written, latest.stamp);
    span.packet = packet;
    if (latest != null && doubted != null) {
      settle(latest, doubted, span);
    }
    if (latest != null && Math.abs(span.stamp - latest.stamp) > SURE_STEP) {
      doubted = span;
    } else {
      admit(span);
    }
  }

  /** A stamp that was out of line was wrong, if the next goes on from the one before it. */
  private void settle(Span before, Span odd, Span next) {
    doubted = null;
    if (Math.abs(next.stamp - before.stamp) < Math.abs(next.stamp - odd.stamp)) {
      before.duration += odd.duration;
      before.fields += odd.fields;
      before.halves += odd.halves;
      return;
    } else if (odd.stamp < before.stamp) {
      jumps++;
      cut();
    }
    admit(odd);
  }

  private void admit(Span span) {
    int at = waiting.size();
    while (at > 0 && waiting.get(at - 1).stamp > span.stamp) {
      at--;
    }
    waiting.add(at, span);
    latest = span;
    if (waiting.size() > 2 * REACH + 1) {
      judge();
    }
  }

  private void judge() {
    long own = stepAt(0);
    long usual = !video ? 0 : usualStep(own);
    Span span = waiting.remove(0);
    Span next = waiting.get(0);
    long step = next.stamp - span.stamp;
    long nominal = span.duration / Clock.RATIO;
    long frame = video ? usual : 2 * nominal / span.halves;
    // Repeated fields make a step longer than the usual one, and say so.
    long expected =
        !video
            ? nominal
            : usual
                * Math.max(span.halves, span.fields > 3 * span.halves / 2 ? span.fields : 0)
                / 2;
    if (step - expected > Math.max(frame * 3 / 4, 2 * ROUNDING)) {
      holeTime += step - expected;
      if (holeCount++ < MAX_HOLES) {
        holes.add(new Hole(played + expected, step - expected, next.packet));
      }
    } else {
      steadyTime += step;
      steadyFields += span.fields;
      drift += step * Clock.RATIO - span.duration;
      worstDrift = Math.max(worstDrift, Math.abs(drift));
      strays |= worstDrift / Clock.RATIO > Math.max(2 * frame, Clock.STAMP.millis(40));
      shortestStep = Math.min(shortestStep, usual);
      longestStep = Math.max(longestStep, usual);
    }
    played += step;
    recent.add(own);
    if (recent.size() > REACH) {
      recent.remove();
    }
  }

  /** The median of the steps around the first that waits. A pace that changes makes no hole so. */
  private long usualStep(long own) {
    if (!recent.isEmpty() && recent.getLast() == own && recent.getFirst() == own) {
      return own;
    }
    LongStream coming =
        IntStream.range(0, Math.min(REACH + 1, waiting.size() - 1)).mapToLong(this::stepAt);
    long[] steps =
        LongStream.concat(recent.stream().mapToLong(step -> step), coming).sorted().toArray();
    return steps[(steps.length - 1) / 2];
  }

  private long stepAt(int index) {
    return 2
        * (waiting.get(index + 1).stamp - waiting.get(index).stamp)
        / waiting.get(index).halves;
  }
}
