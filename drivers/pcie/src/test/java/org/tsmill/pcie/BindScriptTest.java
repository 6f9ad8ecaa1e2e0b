package org.tsmill.pcie;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.pcie.MockSystem.CARD;
import static org.tsmill.pcie.PciFunction.MARK;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What scripts/pcie-bind refuses. scripts/test-pcie has it bind and unbind under a real kernel. */
class BindScriptTest {
  private MockSystem system;

  @BeforeEach
  void makeSystem(@TempDir Path root) throws IOException {
    system = new MockSystem(root);
    system.load("vfio-pci");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "01:00.0            | 8086:0001 | ''       | 7  | 2 | is not a tsmill card: its subsystem ID is 8086:0001",
        "--unmarked 01:00.0 | 8086:0001 | nvme     | 7  | 2 | the driver nvme has it",
        "--undo 01:00.0     | 8086:0001 | vfio-pci | 7  | 2 | is not a tsmill card",
        "--undo 01:00.0     | 5354:4c4d | xdma     | 7  | 2 | is not bound to vfio-pci",
        "02:00.0            | 5354:4c4d | ''       | 7  | 2 | there is no PCI device 0000:02:00.0",
        "../01:00.0         | 5354:4c4d | ''       | 7  | 2 | usage:",
        "01:00.0 02:00.0    | 5354:4c4d | ''       | 7  | 2 | usage:",
        "01:00.0            | 5354:4c4d | xdma     | '' | 3 | is behind no IOMMU"
      })
  void aRefusalChangesNothing(
      String arguments, String subsystem, String driver, String group, int status, String message)
      throws Exception {
    system.add(CARD, subsystem, driver, group);
    assertThat(bind(arguments, status)).contains(message);
    assertThat(system.folder(CARD).resolve("driver_override")).doesNotExist();
    assertThat(system.folder(CARD).resolve("driver/unbind")).doesNotExist();
  }

  @Test
  void aCardThatVfioDoesNotTakeGoesBackToItsDriver() throws Exception {
    system.add(CARD, MARK, "xdma", "7");
    assertThat(bind("01:00.0", 3)).contains("vfio-pci did not take " + CARD);
    assertThat(system.load("xdma").resolve("unbind")).hasContent(CARD);
    assertThat(system.folder(CARD).resolve("driver_override")).content().isEqualTo("\n");
  }

  @Test
  void anUnmarkedCardIsTakenOnRequest() throws Exception {
    system.add(CARD, MockSystem.FOREIGN, "vfio-pci", "7");
    assertThat(bind("--unmarked 01:00.0", 0)).contains("use --device pcie:" + CARD);
  }

  private String bind(String arguments, int status) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments.split(" ", -1)));
    command.add(0, System.getProperty("tsmill.home") + "/scripts/pcie-bind");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("TSMILL_SYSTEM_ROOT", system.root().toString());
    builder.environment().remove("SUDO_UID");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }
}
