package org.tsmill.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatRuleTest {
  /** Berlin's clocks go forward on 2030-03-31 at 02:00, and back on 2030-10-27 at 03:00. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          daily        | 03-30T20:15+01:00 | 03-30T20:15+01:00 03-31T20:15+02:00 04-01T20:15+02:00
          daily        | 03-30T02:30+01:00 | 03-30T02:30+01:00 03-31T03:30+02:00 04-01T02:30+02:00
          daily        | 10-26T02:30+02:00 | 10-26T02:30+02:00 10-27T02:30+02:00 10-28T02:30+01:00
          weekly       | 10-25T20:15+02:00 | 10-25T20:15+02:00 11-01T20:15+01:00 11-08T20:15+01:00
          weekdays     | 03-29T07:00+01:00 | 03-29T07:00+01:00 04-01T07:00+02:00 04-02T07:00+02:00
          Sat, Sunday  | 03-27T07:00+01:00 | 03-30T07:00+01:00 03-31T07:00+02:00 04-06T07:00+02:00
          2d           | 03-30T20:15+01:00 | 03-30T20:15+01:00 04-01T20:15+02:00 04-03T20:15+02:00
          24h          | 03-30T20:15+01:00 | 03-30T20:15+01:00 03-31T21:15+02:00 04-01T21:15+02:00
          90min        | 03-31T01:00+01:00 | 03-31T01:00+01:00 03-31T03:30+02:00 03-31T05:00+02:00
          """)
  void daysGoByTheCalendarAndHoursByTimePassed(String rule, String start, String expected)
      throws IOException {
    ZonedDateTime first = ZonedDateTime.parse("2030-" + start + "[Europe/Berlin]");
    List<String> starts = new ArrayList<>();
    Instant earliest = Instant.EPOCH;
    for (int i = 0; i < 3; i++) {
      ZonedDateTime next = RepeatRule.parse(rule).from(first, earliest);
      starts.add(next.toOffsetDateTime().toString().substring(5));
      earliest = next.toInstant().plusMillis(1);
    }

    assertThat(String.join(" ", starts)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0d", "monthly", "sat,", "s", "-1h", "1.5h"})
  void whatIsNoRuleIsRefused(String rule) {
    assertThatThrownBy(() -> RepeatRule.parse(rule)).hasMessageContaining("expected daily");
  }
}
