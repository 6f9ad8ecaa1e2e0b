package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Tool.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.testing.Tool;

/** The command line as a process of its own, with a shell's pipes and redirections. */
class ShellTest {
  @TempDir Path folder;
  Path audio;

  @BeforeEach
  void encode() throws IOException {
    audio = folder.resolve("a.aac");
    ffmpeg("-f lavfi -i sine=duration=3 {}", audio);
  }

  @Test
  void eachJobReadsFromAPipe() throws IOException {
    succeeds(
        "cat a.aac | tsmill mux -o pipe:1 - | tee out.ts | tsmill demux - -o . && cat out.ts | tsmill analyze -");

    assertThat(folder.resolve("0100.aac")).hasSameBinaryContentAs(audio);
  }

  @Test
  void aFileOnStandardInputIsNotReplaced() throws IOException {
    byte[] before = Files.readAllBytes(audio);

    assertThat(shell("tsmill mux -o a.aac - < a.aac").err()).contains("is also an input");
    assertThat(audio).hasBinaryContent(before);
  }

  @Test
  void aRedirectedStandardOutputIsAppendedTo() throws IOException {
    succeeds("tsmill mux -o file:one a.aac; cp one two; tsmill mux -o /dev/stdout a.aac >> two");

    assertThat(folder.resolve("two")).hasSize(2 * Files.size(folder.resolve("one")));
  }

  @Test
  void aReplacedFileKeepsItsPermissions() throws IOException {
    Path output = Files.createFile(folder.resolve("out.ts"));
    Files.setPosixFilePermissions(output, PosixFilePermissions.fromString("rw-------"));
    Cli.run("mux -o {} {}", output, audio).expect(0);

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(output)))
        .isEqualTo("rw-------");
  }

  @Test
  void outputIsNotHeldBackWhileALiveInputIsSilent() throws IOException {
    // The input stays open until output has come, so a mux that holds it back runs into the
    // timeout.
    succeeds(
        "mkfifo seen; { cat a.aac; timeout 60 cat seen || touch late; } | tsmill mux -o - -"
            + " | { head -c 10000; : > seen; cat; } > out.ts; test ! -e late");
  }

  private void succeeds(String script) throws IOException {
    Tool.Result result = shell(script);
    assertThat(result.status()).as(result.err()).isZero();
  }

  private Tool.Result shell(String script) throws IOException {
    return Tool.run(
        "bash -o pipefail -c {} bash {} {} {}",
        "cd \"$1\"; java=$2 path=$3; tsmill() { \"$java\" -cp \"$path\" org.tsmill.cli.Main \"$@\"; }; "
            + script,
        folder,
        Path.of(System.getProperty("java.home"), "bin", "java"),
        System.getProperty("java.class.path"));
  }
}
