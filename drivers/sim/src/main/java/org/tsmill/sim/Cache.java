package org.tsmill.sim;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Keeps a folder of built libraries small. A file's time of change says when it was last used. */
final class Cache {
  static final int FILES_KEPT = 64;
  static final String BUILD_PREFIX = "building-";

  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  private Cache() {}

  /** Does nothing in a folder that cannot be written, which is not pruned either. */
  static void markUsed(Path file) {
    boolean unused = file.toFile().setLastModified(System.currentTimeMillis());
  }

  /** Deletes all but the files used last, and what killed builds have left. */
  static void prune(Path folder) {
    record Built(Path path, long used) {}
    try (Stream<Path> entries = Files.list(folder)) {
      List<Built> built = new ArrayList<>();
      for (File entry : entries.map(Path::toFile).toList()) {
        long age = System.currentTimeMillis() - entry.lastModified();
        if (entry.getName().matches(".*-[0-9a-f]{20}\\.s?o")) {
          built.add(new Built(entry.toPath(), entry.lastModified()));
        } else if (entry.getName().startsWith(BUILD_PREFIX) && age > ABANDONED_AFTER.toMillis()) {
          delete(entry.toPath());
        }
      }
      built.sort(Comparator.comparingLong(Built::used).reversed());
      for (Built old : built.stream().skip(FILES_KEPT).toList()) {
        Files.deleteIfExists(old.path());
      }
    } catch (IOException | UncheckedIOException e) {
      // Another process prunes too, or the files are another user's. The next build tries again.
    }
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
