package org.tsmill.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Real streams, in the folder that TSMILL_CORPUS names. Without it, a test that asks is skipped.
 */
public final class Corpus {
  private Corpus() {}

  public static Path file(String name) {
    String folder = System.getenv("TSMILL_CORPUS");
    if (folder == null || folder.isEmpty()) {
      return abort("TSMILL_CORPUS is not set");
    }
    return Path.of(folder, name);
  }

  public static List<Path> filesIn(String folder) throws IOException {
    try (Stream<Path> files = Files.list(file(folder))) {
      return files.sorted().toList();
    }
  }
}
