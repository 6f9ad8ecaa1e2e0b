package org.tsmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Tool.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.testing.Tool;

/** Jobs on {@code tsmill simulate serial}, which runs as a process of its own. */
class SerialBoardTest {
  private final List<Process> processes = new ArrayList<>();
  @TempDir Path folder;
  Path audio;
  Process board;
  String device;

  @BeforeEach
  void encode() throws IOException {
    audio = folder.resolve("a.aac");
    ffmpeg("-f lavfi -i sine=duration=3 {}", audio);
  }

  @AfterEach
  void endProcesses() {
    processes.forEach(Process::destroyForcibly);
  }

  @Test
  void muxAndDemuxMatchTheReferenceOnANoisyLine() throws IOException {
    simulate("--error-rate 1e-4");
    Path out = folder.resolve("out.ts");

    assertThat(Cli.run("devices {}", device).expect(0).text()).contains("256 demux slots");
    Cli.run("mux --device {} -o {} {}", device, out, audio).expect(0);
    Cli.run("demux --device {} --verify -o {} {}", device, folder, out).expect(0);

    assertThat(out).hasBinaryContent(Cli.run("mux -o - {}", audio).out);
    assertThat(folder.resolve("0100.aac")).hasSameBinaryContentAs(audio);
  }

  @Test
  void theBoardAddsTheSameParity() throws IOException {
    simulate("");

    assertThat(Cli.run("mux --device {} --rs-encode -o - {}", device, audio).expect(0).out)
        .isEqualTo(Cli.run("mux --rs-encode -o - {}", audio).out);
  }

  @Tag("slow")
  @Test
  void theRegressionPassesOnANoisyLine() throws IOException {
    simulate("--error-rate 1e-4");

    assertThat(Cli.run("regress --device {} --cases 20", device).expect(0).err)
        .contains("0 failed, 1 not run");
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "USR1"})
  void aBoardThatVanishesOrResetsGivesStatus3AndNoFile(String signal) throws Exception {
    simulate("");
    Process job = startLongJob();
    Tool.output("bash -c {}", "kill -" + signal + " " + board.pid());

    assertThat(job.waitFor()).isEqualTo(3);
    assertThat(new String(job.getErrorStream().readAllBytes(), UTF_8))
        .contains(signal.equals("KILL") ? "has vanished" : "was reset");
    assertThat(folder.toFile().list()).containsExactly("a.aac");
  }

  @Test
  void afterAHostIsKilledTheNextJobWorks() throws Exception {
    simulate("");
    startLongJob().destroyForcibly().waitFor();

    Cli.run("mux --device {} --verify -o - {}", device, audio).expect(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "pcie", "serial --error-rate 2", "serial --board none"})
  void badUsageIsRefused(String arguments) {
    Cli.run("simulate " + arguments).expect(2);
  }

  private void simulate(String flags) throws IOException {
    board = start("simulate serial " + flags);
    device = board.inputReader(UTF_8).readLine();
    assertThat(device).startsWith("serial:/dev/");
  }

  /** Returns once the board has sent it some packets, with minutes of null packets to go. */
  private Process startLongJob() throws IOException, InterruptedException {
    long before = bytesWrittenByBoard();
    Process job =
        start("mux --device {} --verify --rate 80M -o {} {}", device, folder.resolve("o"), audio);
    while (job.isAlive() && bytesWrittenByBoard() < before + 10_000) {
      Thread.sleep(20);
    }
    return job;
  }

  private long bytesWrittenByBoard() throws IOException {
    String counts = Files.readString(Path.of("/proc/" + board.pid() + "/io"));
    return Long.parseLong(counts.replaceAll("(?s).*wchar: (\\d+).*", "$1"));
  }

  private Process start(String command, Object... arguments) throws IOException {
    List<String> words =
        Tool.words(
            "{} -cp {} org.tsmill.cli.Main",
            Path.of(System.getProperty("java.home"), "bin", "java"),
            System.getProperty("java.class.path"));
    words.addAll(Tool.words(command, arguments));
    Process process = new ProcessBuilder(words).start();
    processes.add(process);
    return process;
  }
}
