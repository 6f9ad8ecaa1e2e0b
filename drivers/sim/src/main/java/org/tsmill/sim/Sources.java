package org.tsmill.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A snapshot of source files, so that what is built is what was hashed, even during an edit. */
final class Sources {
  static final String VERILOG = ".*\\.s?vh?";

  private final SortedMap<String, byte[]> files = new TreeMap<>();

  /** Adds as {@code prefix/NAME} each visible file under a folder whose relative name is wanted. */
  void add(String prefix, Path folder, Predicate<String> wanted) throws IOException {
    try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString();
        if (wanted.test(name) && !("/" + name).contains("/.")) {
          files.put(prefix + "/" + name, Files.readAllBytes(file));
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  void add(String name, Path file) throws IOException {
    files.put(name, Files.readAllBytes(file));
  }

  Stream<String> names() {
    return files.keySet().stream();
  }

  /** A name for these files when built with {@code settings}. */
  String hash(List<String> settings) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
    digest.update(String.join("\0", settings).getBytes(UTF_8));
    files.forEach(
        (name, content) -> {
          digest.update(("\0" + name + "\0" + content.length + "\0").getBytes(UTF_8));
          digest.update(content);
        });
    return HexFormat.of().formatHex(digest.digest(), 0, 10);
  }

  void copyTo(Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path copy = folder.resolve(file.getKey());
      Files.createDirectories(copy.getParent());
      Files.write(copy, file.getValue());
    }
  }
}
