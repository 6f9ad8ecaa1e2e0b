package org.tsmill.cli.flags;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;

class ValuesTest {
  @ParameterizedTest
  @CsvSource({"19392658, 19392658", "38.01M, 38010000", "800k, 800000", "1.5G, 1500000000"})
  void ratesAreExact(String text, long rate) throws BadInputException {
    assertThat(Values.rate("--rate", text)).isEqualTo(rate);
  }

  @ParameterizedTest
  @CsvSource({
    "25, 25",
    "12.5, 25/2",
    "29.97, 30000/1001",
    "23.976, 24000/1001",
    "23.98, 24000/1001",
    "59.94, 60000/1001",
    "30000/1001, 30000/1001",
    "29.9, 299/10",
    "29.50, 59/2"
  })
  void frameRatesAreExact(String text, String rate) throws BadInputException {
    assertThat(Values.frameRate("--fps", text)).hasToString(rate);
  }

  @ParameterizedTest
  @CsvSource({"-80ms, PT-0.08S", "1.5s, PT1.5S", "26.5h, PT26H30M"})
  void timesCarryAUnit(String text, Duration time) throws BadInputException {
    assertThat(Values.time("--time", text)).isEqualTo(time);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "1e3", "25/0", "8,5M", "99999999999999999999", "0x", "٣"})
  void nonsenseIsRefusedWithTheFlagsName(String text) {
    assertThatThrownBy(() -> Values.rate("--x", text)).hasMessageStartingWith("--x '" + text);
    assertThatThrownBy(() -> Values.frameRate("--x", text)).hasMessageStartingWith("--x '" + text);
    assertThatThrownBy(() -> Values.time("--x", text)).hasMessageStartingWith("--x '" + text);
    assertThatThrownBy(() -> Values.pid("--x", text)).hasMessageStartingWith("--x '" + text);
  }
}
