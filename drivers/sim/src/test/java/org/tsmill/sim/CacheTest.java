package org.tsmill.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @TempDir Path cache;

  @Test
  void onlyTheLibrariesUnusedForLongestAndAbandonedBuildsAreDeleted() throws IOException {
    for (int i = 0; i < Cache.FILES_KEPT + 2; i++) {
      Files.setLastModifiedTime(Files.createFile(library(i)), FileTime.fromMillis(1000L * i));
    }
    Path foreign =
        Files.setLastModifiedTime(
            Files.createFile(cache.resolve("mine.so")), FileTime.fromMillis(0));
    Path building = Files.createDirectory(cache.resolve("building-1"));
    Path abandoned = Files.createDirectory(cache.resolve("building-2"));
    Files.createFile(abandoned.resolve("log"));
    Files.setLastModifiedTime(abandoned, FileTime.fromMillis(0));

    Cache.markUsed(library(0));
    Cache.prune(cache);

    assertThat(cache.toFile().listFiles())
        .hasSize(Cache.FILES_KEPT + 2)
        .contains(library(0).toFile(), foreign.toFile(), building.toFile())
        .doesNotContain(library(1).toFile(), library(2).toFile());
  }

  private Path library(int number) {
    return cache.resolve("demux-width8-%020x.so".formatted(number));
  }
}
