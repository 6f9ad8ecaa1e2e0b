package org.tsmill.record;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/** A clock that stands still until a test moves it. It starts on the Friday before summer time. */
final class SetClock extends Clock {
  static final ZonedDateTime START = ZonedDateTime.parse("2030-03-29T20:00+01:00[Europe/Berlin]");

  private volatile Instant now = START.toInstant();

  void set(ZonedDateTime time) {
    now = time.toInstant();
  }

  @Override
  public Instant instant() {
    return now;
  }

  @Override
  public ZoneId getZone() {
    return START.getZone();
  }

  @Override
  public Clock withZone(ZoneId zone) {
    throw new UnsupportedOperationException();
  }
}
