package org.tsmill.record;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tsmill.BadInputException;

/**
 * When a series comes round.
 *
 * @param byCalendar whether it keeps its time of day when the clocks change
 */
record RepeatRule(String text, Duration step, boolean byCalendar, Set<DayOfWeek> days) {
  private static final Pattern INTERVAL = Pattern.compile("([1-9]\\d{0,3})(s|min|h|d)");
  private static final Set<DayOfWeek> ANY_DAY = Set.of(DayOfWeek.values());

  static RepeatRule parse(String given) throws BadInputException {
    String text = given.strip().toLowerCase(Locale.ROOT);
    String rule =
        switch (text) {
          case "daily" -> "1d";
          case "weekly" -> "7d";
          case "weekdays" -> "mon,tue,wed,thu,fri";
          default -> text;
        };
    Matcher interval = INTERVAL.matcher(rule);
    if (interval.matches()) {
      ChronoUnit unit =
          switch (interval.group(2)) {
            case "s" -> ChronoUnit.SECONDS;
            case "min" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            default -> ChronoUnit.DAYS;
          };
      Duration step = Duration.of(Long.parseLong(interval.group(1)), unit);
      return new RepeatRule(text, step, unit == ChronoUnit.DAYS, ANY_DAY);
    }
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (String word : rule.toUpperCase(Locale.ROOT).split(" *, *", -1)) {
      days.add(
          Arrays.stream(DayOfWeek.values())
              .filter(day -> word.length() >= 3 && day.name().startsWith(word))
              .findFirst()
              .orElseThrow(() -> refusal(given)));
    }
    return new RepeatRule(text, Duration.ofDays(1), true, days);
  }

  private static BadInputException refusal(String text) {
    return new BadInputException(
        "cannot repeat '"
            + text
            + "': expected daily, weekly, weekdays, days such as sat,sun, or an interval such as 90min, 6h or 14d");
  }

  /** The first start that is not before {@code earliest}, of a series from {@code first} on. */
  ZonedDateTime from(ZonedDateTime first, Instant earliest) {
    // One step short, since a day may have 25 hours.
    long steps = Math.max(0, Duration.between(first.toInstant(), earliest).dividedBy(step) - 1);
    for (; ; steps++) {
      // Each is counted from the first, so that an hour that the clocks skip moves only one.
      ZonedDateTime start =
          byCalendar ? first.plusDays(steps * step.toDays()) : first.plus(step.multipliedBy(steps));
      if (!start.toInstant().isBefore(earliest) && days.contains(start.getDayOfWeek())) {
        return start;
      }
    }
  }
}
