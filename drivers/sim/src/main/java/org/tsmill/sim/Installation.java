package org.tsmill.sim;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Map;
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
  /** What to say to those who lack the tools. */
  static final String REMEDY =
      "install Verilator 5 and g++ (on Debian or Ubuntu: apt install verilator g++)";

  private static final String PREBUILT = "lib/sim";

  /** The home is the property {@code tsmill.home}, or else the sources in this module's jar. */
  static Installation find() throws DeviceException {
    String property = System.getProperty("tsmill.home");
    Path home = property != null ? Path.of(property).toAbsolutePath() : homeInThisJar();
    if (!Files.isDirectory(home.resolve("hdl/rtl")) || !Files.isDirectory(home.resolve("sim"))) {
      throw sourcesMissingFrom(home);
    }
    Path user = userCache().resolve("tsmill/sim");
    boolean checkout = property != null && !Files.isDirectory(home.resolve(PREBUILT));
    List<Path> caches = checkout ? List.of(home.resolve("build/sim"), user) : List.of(user);
    return new Installation(home, caches, "verilator", "g++");
  }

  Path rtl() {
    return home.resolve("hdl/rtl");
  }

  Path harness() {
    return home.resolve("sim");
  }

  /** A file that came with an installed copy, or that a cache holds. */
  Optional<Path> cached(String name) {
    Path prebuilt = home.resolve(PREBUILT).resolve(name);
    if (Files.exists(prebuilt)) {
      return Optional.of(prebuilt);
    }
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

  /** The jar stays open as a file system, which later calls find. */
  private static synchronized Path homeInThisJar() throws DeviceException {
    URL folder = Installation.class.getResource("/META-INF/tsmill");
    if (folder == null) {
      throw sourcesMissingFrom("the jar");
    }
    try {
      URI uri = folder.toURI();
      try {
        return Path.of(uri);
      } catch (FileSystemNotFoundException e) {
        return FileSystems.newFileSystem(uri, Map.of()).provider().getPath(uri);
      }
    } catch (IOException | URISyntaxException | ProviderNotFoundException e) {
      throw sourcesMissingFrom(folder + " (" + e + ")");
    }
  }

  private static DeviceException sourcesMissingFrom(Object place) {
    return new DeviceException(
        "the simulator's sources are missing from "
            + place
            + "; set the Java property tsmill.home to the folder that holds hdl/ and sim/");
  }

  private static Path userCache() {
    String xdg = System.getenv("XDG_CACHE_HOME");
    return xdg != null && xdg.startsWith("/")
        ? Path.of(xdg)
        : Path.of(System.getProperty("user.home"), ".cache").toAbsolutePath();
  }
}
