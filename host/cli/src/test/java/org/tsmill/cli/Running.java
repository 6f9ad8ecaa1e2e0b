package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.tsmill.testing.Tool;

/** A process that runs beside a test. Commands are spelled as for {@link Tool}. */
final class Running implements AutoCloseable {
  private final Process process;
  private final Path out;
  private final Path err;

  private Running(Path folder, List<String> words) throws IOException {
    out = Files.createTempFile(folder, "process", ".out");
    err = Files.createTempFile(folder, "process", ".err");
    process =
        new ProcessBuilder(words).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  static Running tool(Path folder, String command, Object... arguments) throws IOException {
    return new Running(folder, Tool.words(command, arguments));
  }

  static Running tsmill(Path folder, String command, Object... arguments) throws IOException {
    return tsmillIn("", folder, command, arguments);
  }

  /** SIGINT is switched on, since a build in the background hands it down as ignored. */
  static Running tsmillIn(String environment, Path folder, String command, Object... arguments)
      throws IOException {
    List<String> words =
        Tool.words(
            "env --default-signal=INT "
                + environment
                + " {} -XX:TieredStopAtLevel=1 -cp {} org.tsmill.cli.Main",
            Path.of(System.getProperty("java.home"), "bin", "java"),
            System.getProperty("java.class.path"));
    words.addAll(Tool.words(command, arguments));
    return new Running(folder, words);
  }

  Running signal(String name) throws IOException {
    Tool.output("sh -c {}", "kill -s " + name + " " + process.pid());
    return this;
  }

  Running expect(int status) throws IOException, InterruptedException {
    assertThat(process.waitFor(60, TimeUnit.SECONDS)).as("has ended, after: %s", err()).isTrue();
    assertThat(process.exitValue()).as("the status, after: %s", err()).isEqualTo(status);
    return this;
  }

  String out() throws IOException {
    return Files.readString(out);
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
