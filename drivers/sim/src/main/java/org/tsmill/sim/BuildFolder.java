package org.tsmill.sim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.tsmill.device.DeviceException;

/**
 * A folder in the cache that one build has to itself. Tools run inside it and are given relative
 * names, so spaces in its path do no harm.
 */
final class BuildFolder implements Closeable {
  private static final int TOOL_MINUTES = 15;
  private static final int LINES_SHOWN = 25;

  private final Path path;
  private final Path rtl;

  /** Errors name {@code rtl} as the place of the Verilog. */
  BuildFolder(Path path, Path rtl) {
    this.path = path;
    this.rtl = rtl;
  }

  Path path() {
    return path;
  }

  /** Runs a tool, and returns what it printed. */
  String run(List<String> command) throws IOException {
    Path log = path.resolve("log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(path.toFile());
    builder.environment().put("TMPDIR", ".");
    Process tool;
    try {
      tool = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    } catch (IOException e) {
      throw new DeviceException(
          "the simulator needs " + command.get(0) + ", which cannot be run; " + Installation.REMEDY,
          e);
    }
    try {
      if (!tool.waitFor(TOOL_MINUTES, TimeUnit.MINUTES)) {
        throw new DeviceException(command.get(0) + " did not end in " + TOOL_MINUTES + " minutes");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the simulator's build was interrupted");
    } finally {
      if (tool.isAlive()) {
        tool.descendants().forEach(ProcessHandle::destroy);
        tool.destroy();
      }
    }
    String printed = new String(Files.readAllBytes(log), UTF_8);
    if (tool.exitValue() != 0) {
      throw new DeviceException(
          "the simulator does not build from %s; correct what %s reports:\n%s"
              .formatted(
                  rtl,
                  command.get(0),
                  printed.lines().limit(LINES_SHOWN).collect(Collectors.joining("\n"))));
    }
    return printed;
  }

  /** Moves a result into the cache. A concurrent build's equal result may be replaced. */
  Path publish(String name) throws IOException {
    return Files.move(path.resolve(name), path.resolveSibling(name), ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    Cache.delete(path);
  }
}
