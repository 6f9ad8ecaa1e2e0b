package org.tsmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.cli.shell.Terminal;

class RehearsalTest {
  /** The launcher hides a failure, and users would see only a slower start. */
  @Test
  void everyJobSucceedsAndEachSampleIsRecognised(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream printer = new PrintStream(said, true, UTF_8);

    Rehearsal.runJobs(folder, new Terminal(InputStream.nullInputStream(), said, printer, false));

    assertThat(said.toString(UTF_8)).contains("H.264", "MPEG-2 video", "AAC");
  }
}
