package org.tsmill.si.text;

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
    // The bytes that choose a set, then the code points of its codes 0xA0 to 0xFF, with ? for each
    // that is unassigned. They are glibc's. The default set is its ISO/IEC 6937 with the euro sign,
    // combining accents, a horizontal bar at 0xD0, a Greek omega at 0xE0 and a D with stroke at
    // 0xE2.
    String sets =
        """
        default: A0-A3 20AC A5 ? A7 A4 2018 201C AB 2190-2193 B0-B3 D7 B5-B7 F7 2019 201D BB-BF ?
          300-304 306-308 ? 30A 327 ? 30B 328 30C 2015 B9 AE A9 2122 266A AC A6 ???? 215B-215E 3A9
          C6 110 AA 126 ? 132 13F 141 D8 152 BA DE 166 14A 149 138 E6 111 F0 127 131 133 140 142 F8
          153 DF FE 167 14B AD;
        10 00 01: A0-FF;
        10 00 02: A0 104 2D8 141 A4 13D 15A A7-A8 160 15E 164 179 AD 17D 17B B0 105 2DB 142 B4 13E
          15B 2C7 B8 161 15F 165 17A 2DD 17E 17C 154 C1-C2 102 C4 139 106 C7 10C C9 118 CB 11A CD-CE
          10E 110 143 147 D3-D4 150 D6-D7 158 16E DA 170 DC-DD 162 DF 155 E1-E2 103 E4 13A 107 E7
          10D E9 119 EB 11B ED-EE 10F 111 144 148 F3-F4 151 F6-F7 159 16F FA 171 FC-FD 163 2D9;
        10 00 03: A0 126 2D8 A3-A4 ? 124 A7-A8 130 15E 11E 134 AD ? 17B B0 127 B2-B5 125 B7-B8 131
          15F 11F 135 BD ? 17C C0-C2 ? C4 10A 108 C7-CF ? D1-D4 120 D6-D7 11C D9-DC 16C 15C DF-E2 ?
          E4 10B 109 E7-EF ? F1-F4 121 F6-F7 11D F9-FC 16D 15D 2D9;
        10 00 04: A0 104 138 156 A4 128 13B A7-A8 160 112 122 166 AD 17D AF-B0 105 2DB 157 B4 129
          13C 2C7 B8 161 113 123 167 14A 17E 14B 100 C1-C6 12E 10C C9 118 CB 116 CD-CE 12A 110 145
          14C 136 D4-D8 172 DA-DC 168 16A DF 101 E1-E6 12F 10D E9 119 EB 117 ED-EE 12B 111 146 14D
          137 F4-F8 173 FA-FC 169 16B 2D9;
        10 00 05, 01: A0 401-40C AD 40E-44F 2116 451-45C A7 45E-45F;
        10 00 06, 02: A0 ??? A4 ??????? 60C AD ????????????? 61B ??? 61F ? 621-63A ????? 640-652
          ?????????????;
        10 00 07, 03: A0 2018-2019 A3 20AC 20AF A6-A9 37A AB-AD ? 2015 B0-B3 384-386 B7 388-38A BB
          38C BD 38E-3A1 ? 3A3-3CE ?;
        10 00 08, 04: A0 ? A2-A9 D7 AB-B9 F7 BB-BE ???????????????????????????????? 2017 5D0-5EA ??
          200E-200F ?;
        10 00 09, 05: A0-CF 11E D1-DC 130 15E DF-EF 11F F1-FC 131 15F FF;
        10 00 0A, 06: A0 104 112 122 12A 128 136 A7 13B 110 160 166 17D AD 16A 14A B0 105 113 123
          12B 129 137 B7 13C 111 161 167 17E 2015 16B 14B 100 C1-C6 12E 10C C9 118 CB 116 CD-D0 145
          14C D3-D6 168 D8 172 DA-DF 101 E1-E6 12F 10D E9 119 EB 117 ED-F0 146 14D F3-F6 169 F8 173
          FA-FE 138;
        10 00 0B, 07: A0 E01-E3A ???? E3F-E5B ????;
        10 00 0D, 09: A0 201D A2-A4 201E A6-A7 D8 A9 156 AB-AE C6 B0-B3 201C B5-B7 F8 B9 157 BB-BE
          E6 104 12E 100 106 C4-C5 118 112 10C C9 179 116 122 136 12A 13B 160 143 145 D3 14C D5-D7
          172 141 15A 16A DC 17B 17D DF 105 12F 101 107 E4-E5 119 113 10D E9 17A 117 123 137 12B 13C
          161 144 146 F3 14D F5-F7 173 142 15B 16B FC 17C 17E 2019;
        10 00 0E, 0A: A0 1E02-1E03 A3 10A-10B 1E0A A7 1E80 A9 1E82 1E0B 1EF2 AD-AE 178 1E1E-1E1F
          120-121 1E40-1E41 B6 1E56 1E81 1E57 1E83 1E60 1EF3 1E84-1E85 1E61 C0-CF 174 D1-D6 1E6A
          D8-DD 176 DF-EF 175 F1-F6 1E6B F8-FD 177 FF;
        10 00 0F, 0B: A0-A3 20AC A5 160 A7 161 A9-B3 17D B5-B7 17E B9-BB 152-153 178 BF-FF;
        """;
    for (String set : sets.replaceFirst(";\\s*$", "").split(";\\s*", -1)) {
      String[] parts = set.split(": ", 2);
      StringBuilder expected = new StringBuilder();
      for (String run : parts[1].split("\\s+", -1)) {
        if (run.startsWith("?")) {
          expected.append(run.replace('?', '\uFFFD'));
          continue;
        }
        int last = Integer.parseInt(run.substring(run.indexOf('-') + 1), 16);
        for (int point = Integer.parseInt(run.split("-", 2)[0], 16); point <= last; point++) {
          expected.appendCodePoint(point);
        }
      }
      for (String selector : parts[0].replace("default", "").split(", ", -1)) {
        StringBuilder decoded = new StringBuilder();
        for (int code = 0xA0; code <= 0xFF; code++) {
          decoded.append(DvbText.decode(hex((selector + " " + Integer.toHexString(code)).strip())));
        }
        assertThat(decoded.toString()).as("set %s", selector).isEqualTo(expected.toString());
      }
    }
  }

  @Test
  void encodedTextComesBack() {
    String text = "Ünï 中 \uD83D\uDCFA";
    assertThat(DvbText.decode(DvbText.encode(text))).isEqualTo(text);
  }
}
