package org.tsmill.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a peer, such as FFmpeg, to its end. */
public final class Tool {
  private Tool() {}

  /** How a program ended, and what it printed. */
  public record Result(int status, String out, String err) {}

  /** Parts a command at its spaces. Each {@code {}} is a word that stands for the next argument. */
  public static List<String> words(String command, Object... arguments) {
    List<String> words = new ArrayList<>();
    int next = 0;
    for (String word : command.trim().split("\\s+", -1)) {
      words.add(word.equals("{}") ? arguments[next++].toString() : word);
    }
    return words;
  }

  /** Runs a command that is spelled as for {@link #words}. */
  public static Result run(String command, Object... arguments) throws IOException {
    List<String> words = words(command, arguments);
    Path out = Files.createTempFile("tsmill", ".out");
    Path err = Files.createTempFile("tsmill", ".err");
    try {
      Process process =
          new ProcessBuilder(words)
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      process.getOutputStream().close();
      if (!process.waitFor(10, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new IOException(words + " did not end");
      }
      return new Result(process.exitValue(), text(out), text(err));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(words + " was interrupted");
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** As {@link #run}, but the command must succeed. Returns its standard output. */
  public static String output(String command, Object... arguments) throws IOException {
    Result result = run(command, arguments);
    if (result.status() != 0) {
      throw new IOException(command + " gave status " + result.status() + ": " + result.err());
    }
    return result.out();
  }

  /** Runs FFmpeg quietly; it must succeed. */
  public static String ffmpeg(String options, Object... arguments) throws IOException {
    return output("ffmpeg -nostdin -v error -y " + options, arguments);
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
