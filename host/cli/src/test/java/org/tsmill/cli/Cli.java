package org.tsmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.testing.Tool;

/** One run of the command line, inside the test's JVM. Commands are spelled as for {@link Tool}. */
final class Cli {
  final int status;
  final byte[] out;
  final String err;

  private Cli(byte[] input, String command, Object... arguments) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    PrintStream printer = new PrintStream(messages, true, UTF_8);
    Terminal terminal = new Terminal(new ByteArrayInputStream(input), data, printer, false);
    status = Main.run(Tool.words(command, arguments), terminal).code();
    out = data.toByteArray();
    err = messages.toString(UTF_8);
  }

  static Cli run(String command, Object... arguments) {
    return new Cli(new byte[0], command, arguments);
  }

  static Cli pipe(byte[] input, String command, Object... arguments) {
    return new Cli(input, command, arguments);
  }

  Cli expect(int expectedStatus) {
    assertThat(status)
        .as("the status, after: %s%s", err, status == 1 ? text() : "")
        .isEqualTo(expectedStatus);
    return this;
  }

  String text() {
    return new String(out, UTF_8);
  }
}
