package org.tsmill.verify.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Engine.Kind;
import org.tsmill.verify.stimulus.RandomCases;

class CaseFileTest {
  /** Users keep such files. This one must read the same for ever. */
  private static final String VERSION_1 =
      """
      tsmill-case 1
      # A note
      engine packetizer
      stalls -7
      send 0400100000000000 050000
      reset register
      send 0500000003000000
      send AABBCC0000000000 # Three bytes of data
      drain
      reset pin
      end
      """;

  @TempDir Path folder;

  @Test
  void version1ReadsAsItAlwaysHas() throws IOException {
    Case read = read(VERSION_1.getBytes(UTF_8));
    assertThat(read.kind()).isEqualTo(Kind.PACKETIZER);
    assertThat(read.stalls()).hasValue(-7);
    assertThat(steps(read))
        .containsExactly(
            "SEND 0400100000000000",
            "RESET_REGISTER 050000",
            "SEND 0500000003000000aabbcc0000000000",
            "DRAIN ",
            "RESET_PIN ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void anEditorsHabitsChangeNothing(String charset) throws IOException {
    String body = CaseFile.body(read(VERSION_1.getBytes(UTF_8)));
    String edited =
        "\n" + VERSION_1.toUpperCase(Locale.ROOT).replace(" ", "\t\u00A0").replace("\n", " \r\n");
    for (String mark : new String[] {"", "\uFEFF"}) {
      assertThat(CaseFile.body(read((mark + edited).getBytes(Charset.forName(charset)))))
          .isEqualTo(body);
      assertThat(CaseReader.recognises(folder.resolve("no suffix"))).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tsmill-case 1 | tsmill-case 2 | line 1: the case has version 2, but this tsmill reads up to version 1",
        "tsmill-case 1 | tsmill 1 | line 1: this is no saved case",
        "engine packetizer | engine mux | line 3: expected 'engine packetizer' or 'engine demux'",
        "stalls -7 | stalls many | line 4: stalls takes a seed",
        "050000 | 05000 | line 5: send takes bytes of two hex digits",
        "reset register | reset | line 6: expected 'reset pin' or 'reset register'",
        "AABBCC | AABB | line 9: the command before this line breaks off after 15 bytes",
        "drain | drain 3 | line 9: 'drain' stands alone",
        "drain | flush | line 9: expected send, drain, reset or end",
        "drain | end | line 10: nothing may follow 'end'"
      })
  void damageIsRefusedWithItsLine(String good, String bad, String message) {
    assertThatThrownBy(() -> read(VERSION_1.replace(good, bad).getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("no suffix", message);
  }

  @Test
  void aFileThatIsCutAnywhereIsRefused() {
    for (int length = 0; length < VERSION_1.strip().length(); length++) {
      byte[] cut = VERSION_1.substring(0, length).getBytes(UTF_8);
      assertThatThrownBy(() -> read(cut)).isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void aHugeFileIsRefusedUnread() throws IOException {
    Path huge = folder.resolve("huge.case");
    try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength(CaseReader.MAX_BYTES + 1);
    }
    assertThatThrownBy(() -> CaseReader.read(huge)).hasMessageContaining("at most 32 MiB");
  }

  @Test
  void randomCasesComeBackAsTheyWereSaved() throws IOException {
    for (int index = 0; index < 40; index++) {
      Case saved =
          RandomCases.make(
              index % 2 == 0 ? Kind.DEMUX : Kind.PACKETIZER, Capabilities.FULL, 1, index);
      Case read = CaseReader.read(CaseFile.save(saved, folder, "a note\nend"));
      assertThat(read.stalls()).isEqualTo(saved.stalls());
      assertThat(steps(read)).isEqualTo(steps(saved));
    }
  }

  @Test
  void savingAgainReplacesNoFile() throws IOException {
    Case saved = read(VERSION_1.getBytes(UTF_8));
    Path first = CaseFile.save(saved, folder, "first");
    assertThat(CaseFile.save(saved, folder, "second")).isEqualTo(first).content().contains("first");
    Files.writeString(first, "edited");
    assertThat(CaseFile.save(saved, folder, "third")).isNotEqualTo(first);
    assertThat(first).hasContent("edited");
  }

  private static List<String> steps(Case read) {
    return read.steps().stream()
        .map(step -> step.type() + " " + HexFormat.of().formatHex(step.bytes()))
        .toList();
  }

  private Case read(byte[] bytes) throws IOException {
    return CaseReader.read(Files.write(folder.resolve("no suffix"), bytes));
  }
}
