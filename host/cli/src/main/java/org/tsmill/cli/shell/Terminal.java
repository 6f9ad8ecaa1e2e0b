package org.tsmill.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.tsmill.io.Sink;

/**
 * The standard streams. Data goes to {@code out}; all that is said about it goes to {@code err}.
 *
 * @param interactive whether {@code err} is a terminal
 */
public record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
  /** The process's own, with no buffer. Its failures name it. */
  public static OutputStream standardOutput() {
    return Sink.of("standard output", new FileOutputStream(FileDescriptor.out));
  }

  /** Writes text that is already fit for a terminal to standard output. */
  public void print(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  /** Says one line, whatever it holds. */
  public void say(String line) {
    err.println((interactive ? "\r\033[K" : "") + Wording.printable(line));
  }

  public void warn(String warning) {
    say("warning: " + warning);
  }
}
