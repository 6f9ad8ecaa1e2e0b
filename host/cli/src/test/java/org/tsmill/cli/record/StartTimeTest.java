package org.tsmill.cli.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.ZonedDateTime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartTimeTest {
  private static final ZonedDateTime NOW =
      ZonedDateTime.parse("2030-03-30T12:00+01:00[Europe/Berlin]");

  @ParameterizedTest
  @CsvSource({
    "20:15, 2030-03-30T20:15+01:00[Europe/Berlin]",
    "7:05:30, 2030-03-31T07:05:30+02:00[Europe/Berlin]",
    "2030-05-01 20:15, 2030-05-01T20:15+02:00[Europe/Berlin]",
    "2030-05-01T20:15:00Z, 2030-05-01T20:15Z",
    "2030-05-01T20:15-05:00, 2030-05-01T20:15-05:00",
    "19:00 Asia/Tokyo, 2030-03-31T19:00+09:00[Asia/Tokyo]",
    "+10min, 2030-03-30T12:10+01:00[Europe/Berlin]",
    "now, 2030-03-30T12:00+01:00[Europe/Berlin]"
  })
  void aStartIsLocalUnlessItHasAZone(String text, String expected) throws IOException {
    assertThat(StartTime.parse(text, NOW)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "02:30, the clocks skip that time",
    "2030-02-30T10:00, no such date",
    "24:30, no such date",
    "8:15 pm, hours from 0 to 23",
    "01/02/2030 10:00, expected a start",
    "+10, a time with its unit"
  })
  void whatIsNoStartIsRefused(String text, String cause) {
    assertThatThrownBy(() -> StartTime.parse(text, NOW)).hasMessageContaining(cause);
  }
}
