package org.tsmill.pcie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.device.DeviceException;
import org.tsmill.pcie.Kernel.Refusal;

class VfioCardTest {
  private final FakeKernel kernel = new FakeKernel();
  private MockSystem system;
  private PciFunction function;

  @BeforeEach
  void addCard(@TempDir Path root) throws IOException {
    system = new MockSystem(root);
    function = system.addReadyCard();
  }

  @Test
  void theCardLosesTheBusBeforeItsMemoryIsFreed() throws IOException {
    use(kernel);
    assertThat(kernel.calls)
        .containsSubsequence("write command 0406", "set interrupt", "map DMA")
        .endsWith(
            "write command 0402",
            "release event",
            "release BAR",
            "release device",
            "release group",
            "release container",
            "release memory",
            "release memory");
  }

  @Test
  void whicheverCallFailsEverythingIsReleased() throws IOException {
    use(kernel);
    for (int step = 1; step <= kernel.calls.size(); step++) {
      FakeKernel failing = new FakeKernel();
      int failingStep = step;
      failing.errno = call -> failing.calls.size() == failingStep ? 5 : 0;
      assertThatThrownBy(() -> use(failing), "step %d", step)
          .isInstanceOf(DeviceException.class)
          .hasMessageStartingWith("pcie:0000:01:00.0: cannot ")
          .hasMessageContaining("errno 5");
      assertThat(failing.held).as("%s", failing.calls).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "take group     | 13 | no permission to use .*dev/vfio/7; run 'sudo scripts/pcie-bind 0000:01:00.0'.*",
        "take container |  1 | no permission to use .*dev/vfio/vfio; .*",
        "take group     | 16 | the card is in use; wait .*",
        "set IOMMU      |  1 | .*turn on interrupt remapping.*",
        "set interrupt  | 22 | .*build the bridge with one MSI vector",
        "map DMA        | 12 | cannot lock memory .* raise the limit that 'ulimit -l' shows to 3072, .*"
      })
  void aRefusalSaysWhatToDo(String call, int errno, String message) {
    kernel.refuse(call, errno);
    assertThatThrownBy(() -> use(kernel)).hasMessageMatching("pcie:0000:01:00.0: " + message);
  }

  @Test
  void aCardThatIsHeldForAMomentIsWaitedFor() throws IOException {
    kernel.errno =
        call ->
            call.equals("take group") && Collections.frequency(kernel.calls, call) < 3
                ? Refusal.EBUSY
                : 0;
    use(kernel);
    assertThat(kernel.opened).isEqualTo(MockSystem.CARD);
  }

  @Test
  void aGroupThatIsNotViableIsExplainedByItsMembers() throws IOException {
    system.add("0000:00:01.0", MockSystem.FOREIGN, "pcieport", "7");
    system.add("0000:02:00.0", MockSystem.FOREIGN, "nvme", "7");
    kernel.viable = false;
    assertThatThrownBy(() -> use(kernel))
        .hasMessageContaining("other drivers have: 0000:02:00.0 (nvme); move it to a slot");
    assertThat(kernel.held).isEmpty();
  }

  @Test
  void aMissingIommuModuleIsNamed() {
    kernel.hasIommuDriver = false;
    assertThatThrownBy(() -> use(kernel)).hasMessageContaining("modprobe vfio_iommu_type1");
  }

  @Test
  void aSmallBarIsNotMapped() {
    kernel.barSize = 256;
    assertThatThrownBy(() -> use(kernel)).hasMessageContaining("BAR 0 is not 4 KiB");
    assertThat(kernel.calls).doesNotContain("take BAR");
  }

  @Test
  void memoriesDoNotOverlapOnTheBus() throws IOException {
    try (Card card = new VfioCard(function, kernel)) {
      assertThat(card.allocate(8192).busAddress()).isEqualTo(0x1_0000_0000L);
      assertThat(card.allocate(4096).busAddress()).isEqualTo(0x1_0000_2000L);
    }
  }

  @Test
  void aWaitIsNeverCutShortNorEndless() throws IOException {
    try (Card card = new VfioCard(function, kernel)) {
      card.awaitInterrupt(Duration.ofNanos(1));
      card.awaitInterrupt(Duration.ofSeconds(-1));
      assertThat(kernel.calls).endsWith("wait 1", "wait 0");
    }
  }

  @Test
  void aClosedCardRefusesAccessAndClosesOnce() throws IOException {
    Card card = new VfioCard(function, kernel);
    card.close();
    card.close();
    assertThat(kernel.calls).containsOnlyOnce("release BAR");
    assertThatThrownBy(() -> card.read(0)).hasMessageContaining("closed");
    assertThatThrownBy(() -> card.write(0, 0)).hasMessageContaining("closed");
  }

  private void use(Kernel used) throws IOException {
    try (Card card = new VfioCard(function, used)) {
      card.enableBusMastering();
      card.allocate(8192);
      card.allocate(4096);
      card.awaitInterrupt(Duration.ZERO);
    }
  }
}
