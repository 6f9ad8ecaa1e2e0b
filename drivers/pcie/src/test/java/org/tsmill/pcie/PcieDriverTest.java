package org.tsmill.pcie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.pcie.MockSystem.CARD;
import static org.tsmill.pcie.MockSystem.FOREIGN;
import static org.tsmill.pcie.PciFunction.MARK;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.device.Availability;
import org.tsmill.device.Capabilities;
import org.tsmill.device.DeviceException;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.wire.Contract.Register;

class PcieDriverTest {
  private final FakeKernel kernel = new FakeKernel();
  private MockSystem system;
  private PcieDriver driver;

  @BeforeEach
  void makeSystem(@TempDir Path root) {
    system = new MockSystem(root);
    driver = new PcieDriver(root, "Linux on amd64", () -> kernel);
  }

  @ParameterizedTest
  @CsvSource({
    "pcie, 0000:01:00.0",
    "pcie:01:00.0, 0000:01:00.0",
    "pcie:0000:0A:1f.7, 0000:0a:1f.7",
    "pcie:10000:01:00.0, 10000:01:00.0"
  })
  void aCardIsFoundByItsMarkOrItsAddress(String device, String address) throws IOException {
    system.addReadyCard();
    system.add("0000:0a:1f.7", FOREIGN, "vfio-pci", "8");
    system.add("10000:01:00.0", FOREIGN, "vfio-pci", "9");
    kernel.refuse("take device", 5);
    opening(device).hasMessageContaining("cannot open the card");
    assertThat(kernel.opened).isEqualTo(address);
  }

  @Test
  void anUnmarkedDeviceIsNeverOpenedUnasked() throws IOException {
    system.add(CARD, FOREIGN, "vfio-pci", "7");
    opening("pcie").isInstanceOf(DeviceException.class).hasMessageContaining("5354:4c4d");
    assertThat(driver.survey()).extracting(Availability::device).containsExactly("pcie");
    assertThat(kernel.calls).isEmpty();
  }

  @Test
  void aNamedDeviceWithAnotherIdIsOnlyRead() throws IOException {
    system.add(CARD, FOREIGN, "vfio-pci", "7");
    kernel.bar.putInt(Register.ID, 0x1234);
    ByteBuffer before = ByteBuffer.allocate(4096).put(kernel.bar.duplicate()).flip();
    opening("pcie:01:00.0").hasMessageContaining("its ID register reads 0x00001234");
    assertThat(kernel.bar).isEqualTo(before);
    assertThat(kernel.calls).noneMatch(call -> call.matches("write.*|map DMA|set interrupt"));
    assertThat(kernel.held).isEmpty();
  }

  @Test
  void severalCardsAreListedForAChoice() throws IOException {
    system.add("0000:02:00.0", MARK, "", "8");
    system.addReadyCard();
    opening("pcie")
        .isInstanceOf(BadInputException.class)
        .hasMessageEndingWith("choose one of: pcie:0000:01:00.0, pcie:0000:02:00.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pcie:1", "pcie:../01:00.0", "pcie:01:00.8", "pcie,width=8"})
  void aMalformedValueIsBadInput(String device) {
    opening(device).isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5354:4c4d | ''   | '' | behind no IOMMU; turn on VT-d or AMD-Vi",
        "5354:4c4d | ''   | 7  | vfio-pci is not loaded; run 'sudo scripts/pcie-bind 0000:01:00.0'",
        "5354:4c4d | xdma | 7  | the driver xdma has the card, in place of vfio-pci; run 'sudo",
        "8086:0001 | ''   | 7  | run 'sudo scripts/pcie-bind --unmarked 0000:01:00.0'",
        "8086:0001 | nvme | 7  | this is not a tsmill card"
      })
  void anObstacleInSysfsSaysWhatToDo(String subsystem, String bound, String group, String message)
      throws IOException {
    system.add(CARD, subsystem, bound, group);
    opening("pcie:01:00.0").isInstanceOf(DeviceException.class).hasMessageContaining(message);
    assertThat(kernel.calls).isEmpty();
  }

  @Test
  void aMissingDeviceOrNodeIsNamed() throws IOException {
    opening("pcie:01:00.0").hasMessageContaining("no such PCI device");
    Files.delete(system.addReadyCard().groupNode());
    opening("pcie").hasMessageContaining("dev/vfio/7 is missing; a container must be given it");
  }

  @Test
  void anotherSystemIsRefused() throws IOException {
    system.addReadyCard();
    driver = new PcieDriver(system.root(), "Mac OS X on aarch64", () -> kernel);
    opening("pcie").hasMessageContaining("needs Linux").hasMessageContaining("Mac OS X");
    opening("pcie:01:00.0").hasMessageContaining("needs Linux");
    assertThat(driver.survey().get(0).obstacle()).contains("needs Linux");
  }

  @Test
  void theSurveyReadsAnIdleCardAndLeavesABusyOneAlone() throws IOException {
    system.addReadyCard();
    Files.writeString(system.folder(CARD).resolve("enable"), "1\n");
    system.add("0000:02:00.0", MARK, "vfio-pci", "8");
    system.add("0000:03:00.0", MARK, "", "9");
    assertThat(driver.survey())
        .satisfiesExactly(
            busy -> assertThat(busy.obstacle()).startsWith("the card is in use"),
            idle ->
                assertThat(idle)
                    .isEqualTo(Availability.of("pcie:0000:02:00.0", new Capabilities(256, 64))),
            unbound -> assertThat(unbound.obstacle()).startsWith("the card has no driver; run"));
    assertThat(kernel.calls).containsOnlyOnce("take group").doesNotContain("write command 0406");
    assertThat(kernel.held).isEmpty();
  }

  private AbstractThrowableAssert<?, ? extends Throwable> opening(String device) {
    return assertThatThrownBy(() -> driver.open(DeviceSpec.parse(device)));
  }
}
