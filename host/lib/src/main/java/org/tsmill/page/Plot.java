package org.tsmill.page;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;

/** Draws series over the stream's time as SVG. Each is a band from its least to its most. */
public final class Plot {
  /** The frame, in the picture's own units. */
  private static final int LEFT = 216;

  private static final int RIGHT = 1096;
  private static final int TOP = 20;
  private static final int BOTTOM = 400;

  /** How a series' values are brought to the axis, and how the axis is labelled. */
  public record Scale(LongUnaryOperator toAxis, LongFunction<String> label) {
    public static final Scale RATE = new Scale(value -> value, Figures::rate);
    public static final Scale BYTES = new Scale(value -> value, Figures::bytes);
  }

  private final String title;
  private final Scale scale;
  private final long duration;
  private final List<Series> bands = new ArrayList<>();
  private final List<Long> limits = new ArrayList<>();
  private long low;
  private long high;

  public Plot(String title, Scale scale, long duration) {
    this.title = title;
    this.scale = scale;
    this.duration = Math.max(Series.MILLISECOND, duration);
  }

  public Plot band(Series series) {
    if (!series.isEmpty()) {
      bands.add(series);
      include(series.least());
      include(series.most());
    }
    return this;
  }

  public Plot limit(long value) {
    limits.add(value);
    include(value);
    return this;
  }

  /** Adds nothing if there is nothing to show. */
  public void drawOn(Html html, String caption, boolean faulty) {
    if (bands.isEmpty()) {
      return;
    }
    long step = roundStep(high - low, 4);
    low = Math.floorDiv(low, step) * step;
    high = (Math.floorDiv(high, step) + (high % step == 0 && high > low ? 0 : 1)) * step;
    html.add("<figure><figcaption><b>{}</b>", title);
    html.add("<span class='{}'>{}</span></figcaption>", faulty ? "bad" : "dim", caption);
    html.add("<svg viewBox='0 0 1120 464' role='img' aria-label='{}'>", title);
    for (long value = low; value <= high; value += step) {
      html.add("<path class='grid' d='M{} {}H{}'/>", LEFT, y(value), RIGHT);
      html.add(
          "<text x='{}' y='{}' text-anchor='end'>{}</text>",
          LEFT - 12,
          y(value) + 10,
          value == 0 ? "0" : scale.label.apply(value));
    }
    drawTimes(html);
    for (int i = 0; i < bands.size(); i++) {
      html.add("<path class='band{}' d='{}'/>", i, outline(bands.get(i)));
    }
    for (long limit : limits) {
      html.add("<path class='limit' d='M{} {}H{}'/>", LEFT, level(limit), RIGHT);
    }
    html.add("</svg></figure>");
  }

  private void drawTimes(Html html) {
    long millis = duration / Series.MILLISECOND;
    long unit = millis > 3 * 3_600_000 ? 3_600_000 : millis > 180_000 ? 60_000 : 1;
    long step = roundStep(millis / unit, 6) * unit;
    for (long at = 0; at <= millis; at += step) {
      String clock = Figures.clock(Duration.ofMillis(at));
      html.add(
          "<text x='{}' y='{}' text-anchor='middle'>{}</text>",
          x(at * Series.MILLISECOND),
          BOTTOM + 54,
          at == 0
              ? "0"
              : unit == 1 ? Figures.nanos(at * 1_000_000) : clock.substring(0, clock.length() - 4));
    }
  }

  /** Along the maxima, and back along the minima, in relative steps to keep the page small. */
  private String outline(Series series) {
    StringBuilder path = new StringBuilder("m");
    long lastX = 0;
    long lastY = 0;
    for (int i = 0; i < 2 * Series.BUCKETS; i++) {
      boolean out = i < Series.BUCKETS;
      int bucket = out ? i : 2 * Series.BUCKETS - 1 - i;
      if (series.has(bucket)) {
        long x = x(series.time(bucket));
        long y = level(out ? series.most(bucket) : series.least(bucket));
        path.append(x - lastX).append(y < lastY ? "" : " ").append(y - lastY).append(' ');
        lastX = x;
        lastY = y;
      }
    }
    return path.append('z').toString().replace(" -", "-");
  }

  private void include(long value) {
    low = Math.min(low, scale.toAxis.applyAsLong(value));
    high = Math.max(high, scale.toAxis.applyAsLong(value));
  }

  private long x(long time) {
    return LEFT + Math.min(time, duration) / (duration / (RIGHT - LEFT));
  }

  private long level(long value) {
    return y(scale.toAxis.applyAsLong(value));
  }

  private long y(long onAxis) {
    return BOTTOM - Math.round((double) (onAxis - low) * (BOTTOM - TOP) / (high - low));
  }

  /** The least of 1, 2, 5, 10, 20... that parts {@code range} into at most so many steps. */
  private static long roundStep(long range, int steps) {
    for (long power = 1; ; power *= 10) {
      for (int factor : new int[] {1, 2, 5}) {
        if (factor * power >= (range + steps - 1) / steps) {
          return factor * power;
        }
      }
    }
  }
}
