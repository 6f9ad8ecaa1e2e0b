package org.tsmill.ts.psi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.hex;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DvbTextTest {
  @ParameterizedTest
  @CsvSource({
    "43 61 66 C2 65, Café",
    "CF 43 54 20 E8 C2 6F 64 C2 7A, ČT Łódź",
    "CB 63 CA 61 CD 6F CE 65 C8 75 FB A4 D5, çåőęüß€♪",
    "01 BF D5 E0 D2 EB D9, Первый",
    "02 C7 E4, ال",
    "03 C5 D1 D4, ΕΡΤ",
    "04 F9, ש",
    "05 DE F0, Şğ",
    "06 A1 BF FF, Ąŋĸ",
    "07 A1, ก",
    "09 C0, Ą",
    "0A A1 D0 FF, ḂŴÿ",
    "0B A4 BD, €œ",
    "10 00 01 E9, é",
    "10 00 02 A3, Ł",
    "11 00 41 04 16, AЖ",
    "12 C7 D1, 한",
    "13 D6 D0, 中",
    "14 81 FA, 臺",
    "15 43 61 66 C3 A9, Café",
    "86 42 42 43 87 20 31, BBC 1",
    "11 E0 86 00 41 E0 87, A"
  })
  void firstByteChoosesTheCharacterSet(String bytes, String text) {
    assertThat(DvbText.decode(hex(bytes))).isEqualTo(text);
  }

  @Test
  void lineBreakIsKept() {
    assertThat(DvbText.decode(hex("41 8A 42"))).isEqualTo("A\nB");
  }

  @Test
  void unknownSetIsMarkedAndCutTextIsHarmless() {
    assertThat(DvbText.decode(hex("1F 01 41"))).isEqualTo("\uFFFD");
    assertThat(DvbText.decode(hex("10 00 0C 41"))).isEqualTo("\uFFFD");
    assertThat(DvbText.decode(hex("10 00"))).isEmpty();
    assertThat(DvbText.decode(hex(""))).isEmpty();
    assertThat(DvbText.decode(hex("41 C2"))).startsWith("Á");
  }

  @Test
  void everySetHasAllItsCodes() {
    for (int set = 0; set < 0x100; set++) {
      assertThat(DvbText.decode(new byte[] {(byte) set, 0, 1, 'a', -1})).isNotEmpty();
    }
  }

  @Test
  void encodedTextComesBack() {
    String text = "Ünï 中 \uD83D\uDCFA";
    assertThat(DvbText.decode(DvbText.encode(text))).isEqualTo(text);
  }
}
