package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.testing.Tool;

class RegressCommandTest {
  private static final Path RTL = Path.of(System.getProperty("tsmill.home"), "hdl/rtl");

  @TempDir Path folder;

  /** The walk through docs/regress.md. */
  @Test
  void aPlantedFaultGetsAShortReproducerAReplayAndAWaveform() throws IOException {
    Path rtl = folder.resolve("my rtl");
    Tool.output("cp -r {} {}", RTL, rtl);
    Path planner = rtl.resolve("packetizer/tsmill_packetizer_planner.sv");
    Files.writeString(
        planner, Files.readString(planner).replace("counter + 4'd1", "counter + 4'd2"));
    String device = "sim,width=8,rtl=" + rtl + ",optimize=0";
    Path failures = folder.resolve("failures");

    String report =
        Cli.run("regress --device {} --save-failures {}", device, failures).expect(1).text();
    assertThat(report).contains("field      continuity_counter");
    assertThat(Integer.parseInt(find("Shrunk to (\\d+) packets", report))).isLessThanOrEqualTo(4);

    String saved = find("case +(.*\\.case)\n", report);
    assertThat(report)
        .contains("replay     tsmill regress --device '" + device + "' " + saved + "\n");
    assertThat(Cli.run("regress --no-shrink --device {} {}", device, saved).expect(1).text())
        .contains(find("(  where .*\n.*\n.*\n.*\n)", report));
    Cli.run("regress {}", saved).expect(0);

    // Byte 3 of the beat on the port at that time holds the wrong counter.
    long beat =
        valueAt(
            Path.of(find("waveform +(.*), at", report)),
            "m_axis_packetizer_tdata",
            Long.parseLong(find("at (\\d+) ns", report)));
    assertThat(beat & 0xFF).isEqualTo(0x47);
    assertThat((beat >> 24) & 0xF).isEqualTo(Long.parseLong(find("\n  actual +(\\d+)", report)));

    Path sound = folder.resolve("sound.mp2");
    Tool.ffmpeg("-f lavfi -i sine=d=1 {}", sound);
    Cli job =
        Cli.run(
                "mux --verify --device {} --save-failures {} -o {} {}",
                device,
                failures,
                folder.resolve("out.ts"),
                sound)
            .expect(1);
    assertThat(job.err)
        .contains("field      continuity_counter", "Shrunk to 2 packets", "waveform", "replay");
    assertThat(folder.resolve("out.ts")).doesNotExist();
  }

  @Test
  void verilogThatDoesNotBuildFailsTheJunitFileToo() throws IOException {
    Files.writeString(folder.resolve("tsmill_core.sv"), "module tsmill_core;\nwire wire;\n");
    Path xml = Files.writeString(folder.resolve("old.xml"), "green");
    Cli.run("regress --verify --device {} --junit {}", "sim,rtl=" + folder, xml).expect(3);

    assertThat(xml).content().contains("failures=\"1\"", "tsmill_core.sv:2");
  }

  @Test
  void aPassingShardPrintsItsCoverageAndWritesOnlyTheJunitFile() {
    Path xml = folder.resolve("junit.xml");
    Cli run =
        Cli.run(
                "regress --device ref --engine demux --cases 8 --seed 0x10 --shard 2/2 --junit {} --save-failures {}",
                xml,
                folder.resolve("failures"))
            .expect(0);
    assertThat(run.text()).containsPattern("demux +records +\\d+ +10").doesNotContain("packetizer");
    assertThat(run.err).contains("against itself").endsWith("ref: 10 passed, 0 failed\n");
    assertThat(folder.toFile().list()).containsExactly("junit.xml");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "regress --shard 0/4 | I from 1 to N",
        "regress --shard 5/4 | I from 1 to N",
        "regress --cases many | --cases 'many'",
        "regress --engine mux | packetizer or demux",
        "regress - | cannot read standard input",
        "regress absent.case | absent.case: no such file",
        "devices simm | unknown device"
      })
  void badUsageIsNamed(String command, String message) {
    assertThat(Cli.run(command).expect(2).err).contains(message);
  }

  @Test
  void devicesAreListedWithTheirCapabilities() {
    assertThat(Cli.run("devices").expect(0).text().lines())
        .contains(
            "ref          available: 8192 packetizer streams, 8192 demux slots",
            "sim,width=8  available: 8192 packetizer streams, 8192 demux slots");
  }

  private static String find(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as("%s in %s", pattern, text).isTrue();
    return matcher.group(1);
  }

  private static long valueAt(Path waveform, String signal, long time) throws IOException {
    List<String> lines = Files.readAllLines(waveform);
    String code = find("\\$var wire +64 (\\S+) " + signal + " ", String.join("\n", lines));
    long value = -1;
    for (String line : lines) {
      if (line.startsWith("#") && Long.parseLong(line.substring(1)) > time) {
        break;
      }
      if (line.startsWith("b") && line.endsWith(" " + code)) {
        value = Long.parseUnsignedLong(line.substring(1, line.indexOf(' ')), 2);
      }
    }
    return value;
  }
}
