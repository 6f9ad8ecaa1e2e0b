package org.tsmill.tooling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContractGeneratorTest {
  @Test
  void generatedFilesAreUpToDate() throws IOException {
    ContractGenerator.generate(Path.of(System.getProperty("tsmill.home")))
        .forEach(
            (file, text) ->
                assertThat(file).as("run scripts/contract").content(UTF_8).isEqualTo(text));
  }

  @Test
  void overlappingFieldsAreRefused() {
    List<String> lines = List.of("messages A", "  B 1 b", "    C 9:4 c", "    D 12:9 d");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ContractSource.parse(lines))
        .withMessageContaining("D overlaps");
  }
}
