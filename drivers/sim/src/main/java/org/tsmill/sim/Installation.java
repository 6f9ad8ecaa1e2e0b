package org.tsmill.sim;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tsmill.device.DeviceException;

/**
 * Where the simulator's sources are, and where its libraries are kept.
 *
 * @param caches all are searched, and the first that can be written takes new libraries
 * @param verilator the command that runs Verilator
 * @param compiler the command that runs the C++ compiler
 */
record Installation(Path home, List<Path> caches, String verilator, String compiler) {
  /** The home is the property {@code tsmill.home}, or else a folder above this code. */
  static Installation find() throws DeviceException {
    String property = System.getProperty("tsmill.home");
    Optional<Path> found = property != null ? Optional.of(Path.of(property)) : homeAboveThisCode();
    if (found.isEmpty() || !isHome(found.get())) {
      throw new DeviceException(
          "the simulator's sources are missing"
              + found.map(folder -> " from " + folder).orElse("")
              + "; set the Java property tsmill.home to the folder that holds hdl/ and sim/");
    }
    Path home = found.get().toAbsolutePath();
    List<Path> caches = List.of(home.resolve("build/sim"), userCache().resolve("tsmill/sim"));
    return new Installation(home, caches, "verilator", "g++");
  }

  Path rtl() {
    return home.resolve("hdl/rtl");
  }

  Path harness() {
    return home.resolve("sim");
  }

  Optional<Path> cached(String name) {
    Optional<Path> found =
        caches.stream().map(cache -> cache.resolve(name)).filter(Files::exists).findFirst();
    found.ifPresent(Cache::markUsed);
    return found;
  }

  /** The tools that a build needs and the PATH lacks. */
  List<String> missingTools() {
    String[] folders = Objects.requireNonNullElse(System.getenv("PATH"), "").split(":", -1);
    return Stream.of(verilator, compiler)
        .filter(
            tool ->
                Stream.of(folders)
                    .noneMatch(folder -> Files.isExecutable(Path.of(folder).resolve(tool))))
        .toList();
  }

  /** Makes a folder to build in. Its parent is a cache, so results move there atomically. */
  Path newBuildFolder() throws DeviceException {
    DeviceException failure =
        new DeviceException("the simulator cannot be built: make one of " + caches + " writable");
    for (Path cache : caches) {
      try {
        Files.createDirectories(cache);
        return Files.createTempDirectory(cache, Cache.BUILD_PREFIX);
      } catch (IOException e) {
        failure.addSuppressed(e);
      }
    }
    throw failure;
  }

  private static boolean isHome(Path folder) {
    return Files.isDirectory(folder.resolve("hdl/rtl")) && Files.isDirectory(folder.resolve("sim"));
  }

  private static Optional<Path> homeAboveThisCode() {
    CodeSource code = Installation.class.getProtectionDomain().getCodeSource();
    if (code == null) {
      return Optional.empty();
    }
    try {
      Path start = Path.of(code.getLocation().toURI());
      return Stream.iterate(start, folder -> folder != null, Path::getParent)
          .filter(Installation::isHome)
          .findFirst();
    } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
      return Optional.empty();
    }
  }

  private static Path userCache() {
    String xdg = System.getenv("XDG_CACHE_HOME");
    return xdg != null && xdg.startsWith("/")
        ? Path.of(xdg)
        : Path.of(System.getProperty("user.home"), ".cache").toAbsolutePath();
  }
}
