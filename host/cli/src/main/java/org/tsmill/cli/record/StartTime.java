package org.tsmill.cli.record;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tsmill.BadInputException;
import org.tsmill.cli.flags.Values;

/** Reads the value of {@code --at}. */
final class StartTime {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?<date>\\d{4}-\\d\\d-\\d\\d)(?:[Tt]| +))?(?<time>\\d?\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?) *(?<zone>[-+A-Za-z].*)?");

  private StartTime() {}

  /** A time of day with no date is the next such. {@code now} also gives the local zone. */
  static ZonedDateTime parse(String given, ZonedDateTime now) throws BadInputException {
    String text = given.strip();
    Matcher parts = TIME.matcher(text);
    if (text.equalsIgnoreCase("now")) {
      return now;
    } else if (text.startsWith("+")) {
      return now.plus(Values.time("--at", text));
    } else if (!parts.matches()) {
      throw refusal(given, "expected a start such as 20:15, 2030-05-01T20:15, +10min or now");
    }
    ZoneId zone;
    try {
      zone = parts.group("zone") == null ? now.getZone() : ZoneId.of(parts.group("zone"));
    } catch (DateTimeException e) {
      throw refusal(
          given, "expected hours from 0 to 23, and any zone as Z, +01:00 or Europe/Berlin");
    }
    LocalDateTime local;
    try {
      LocalTime time = LocalTime.parse(parts.group("time").replaceFirst("^\\d:", "0$0"));
      LocalDateTime there = now.withZoneSameInstant(zone).toLocalDateTime();
      LocalDate next = there.toLocalDate().plusDays(time.isBefore(there.toLocalTime()) ? 1 : 0);
      local =
          time.atDate(parts.group("date") == null ? next : LocalDate.parse(parts.group("date")));
    } catch (DateTimeException e) {
      throw refusal(given, "there is no such date or time");
    }
    if (zone.getRules().getValidOffsets(local).isEmpty()) {
      throw refusal(given, "the clocks skip that time on " + local.toLocalDate() + " in " + zone);
    }
    return local.atZone(zone);
  }

  private static BadInputException refusal(String text, String reason) {
    return new BadInputException("--at '" + text + "': " + reason);
  }
}
