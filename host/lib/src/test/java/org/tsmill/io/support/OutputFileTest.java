package org.tsmill.io.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.BadInputException;
import org.tsmill.io.Source;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void anOldFileStaysUntilTheNewOneIsCommitted() throws IOException {
    Path path = Files.writeString(folder.resolve("x".repeat(255)), "old");
    try (OutputFile file = OutputFile.create(path, List.of())) {
      file.write('a');
    }
    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(1);

    commit(path);
    assertThat(path).hasContent("b");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void anInputIsNotReplacedUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("in"), "data");
    Path link = Files.createSymbolicLink(folder.resolve("link"), input);

    assertThatThrownBy(() -> OutputFile.create(link, List.of(Source.of(input))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("also an input");
  }

  @Test
  void aLinkIsWrittenThrough() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
    commit(link);

    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("target")).hasContent("b");
  }

  @Test
  void failuresNameTheFileAndTheCause() {
    assertThatThrownBy(() -> commit(folder.resolve("absent/out.ts")))
        .hasMessageEndingWith("absent/out.ts: cannot write: its folder does not exist");
    assertThatThrownBy(() -> commit(Path.of("/dev/full")))
        .hasMessageStartingWith("/dev/full: cannot write: ");
    assertThatThrownBy(() -> commit(folder)).hasMessageContaining("is a folder");
  }

  @Test
  void controlCharactersAreSpelledOut() {
    assertThat(Printable.of("é\033[2J\n" + (char) 0x9B + (char) 0x202E))
        .isEqualTo("é\\x1B[2J\\x0A\\x9B\\u202E");
  }

  private static void commit(Path path) throws IOException {
    try (OutputFile file = OutputFile.create(path, List.of())) {
      file.write('b');
      file.commit();
    }
  }
}
