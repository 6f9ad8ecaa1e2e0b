package org.tsmill.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.io.support.Printable;
import org.tsmill.page.Figures;
import org.tsmill.ts.Pid;

class WordingTest {
  @Test
  void everyCharacterIsSpelledAsTheLibrarySpellsIt() {
    for (int code = 0; code <= Character.MAX_VALUE; code++) {
      String text = "$1\\" + (char) code;
      assertThat(Wording.printable(text)).isEqualTo(Printable.of(text));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 999, 1000, 8191, 999_949, 999_950, 38_014_706, 1_234_567_890_123L})
  void numbersAreSpelledAsTheLibrarySpellsThem(long number) {
    assertThat(Wording.rate(number)).isEqualTo(Figures.rate(number));
    assertThat(Wording.counted(number, "byte")).isEqualTo(Printable.counted(number, "byte"));
    assertThat(Wording.pid((int) number & Pid.NULL)).isEqualTo(Pid.text((int) number & Pid.NULL));
  }
}
