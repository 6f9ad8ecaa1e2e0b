package org.tsmill.statmux.complexity;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tsmill.statmux.complexity.Complexity.Rung;

class ComplexityFileTest {
  private static final String VERSION_1 =
      """
      tsmill complexity 1
      master 1500 0badf00d
      levels 0 96 240
      I 518400 8000 0 4000 900 800 70000
      B 518400 4000 0 800 50 400 600
      gop 2 12000
      end 53eaf74e
      """;

  @Test
  void aFileOfVersion1Opens() throws IOException {
    ComplexityFile.Reader reader =
        new ComplexityFile.Reader(
            new ByteArrayInputStream(VERSION_1.getBytes(US_ASCII)),
            new ComplexityFile.Fingerprint(1500, 0x0BADF00D));

    List<Rung> rungs =
        List.of(new Rung(0, 1000, 0), new Rung(96, 500, 900), new Rung(240, 100, 70_000));
    assertThat(reader.next()).isEqualTo(new Complexity("I", 518_400, rungs));
    assertThat(reader.next()).extracting("type").isEqualTo("B");
    assertThat(reader.next()).isNull();
  }
}
