package org.tsmill.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.device.Engine.Kind.PACKETIZER;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.BadInputException;
import org.tsmill.device.Availability;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine;
import org.tsmill.sim.VirtualBoard;
import org.tsmill.sim.VirtualBoard.Cable;

/** jssc on the virtual board's pseudo-terminal, and ports that cannot be had. */
class PortTest {
  @TempDir Path folder;
  VirtualBoard board;
  String port;
  volatile boolean serving = true;
  CompletableFuture<Void> server;

  @BeforeEach
  void plug() throws IOException {
    board = new VirtualBoard(VirtualBoard.BOARDS.get("hx8k"), new Cable(Duration.ZERO, 0, 0, 1));
    port = board.plug();
    server =
        CompletableFuture.runAsync(
            () -> {
              try {
                while (serving) {
                  board.serve();
                }
              } catch (IOException e) {
                throw new AssertionError(e);
              }
            });
  }

  @AfterEach
  void unplug() {
    freeze();
    board.close();
  }

  private void freeze() {
    serving = false;
    server.join();
  }

  @Test
  void aBoardThatIsUnpluggedHasVanished() throws IOException {
    try (Device device = open(port)) {
      Engine engine = device.start(PACKETIZER, OutputStream.nullOutputStream());
      unplug();

      assertThatThrownBy(engine::drain).hasMessageContaining("has vanished");
    }
  }

  @Test
  void aBoardThatStopsIsGivenUp() throws IOException {
    try (Device device = open(port + ",timeout=2s")) {
      Engine engine = device.start(PACKETIZER, OutputStream.nullOutputStream());
      freeze();

      assertThatThrownBy(engine::drain).hasMessageContaining("has not answered for 2 s");
    }
  }

  @Test
  void aWriteThatNobodyTakesHasADeadline() throws IOException {
    freeze();
    try (Line line = new PortLine(new SerialSettings(port, SerialSettings.USUAL_BAUD, 1))) {
      assertThatThrownBy(() -> line.write(new byte[1 << 20], 1 << 20))
          .hasMessageContaining("takes no bytes");
    }
  }

  @Test
  void aSecondHostIsRefusedAndTheFirstGoesOn() throws IOException {
    try (Device first = open(port + ",baud=1000000")) {
      assertThatThrownBy(() -> open(port)).hasMessageContaining("another program has it");
      assertThat(Jobs.verify(first, PACKETIZER, Jobs.runs(1, 0))).isEqualTo(1880);
    }
    open(port).close();
  }

  @Test
  void aRateThatThePortCannotMakeIsRefused() {
    assertThatThrownBy(() -> open(port + ",baud=12000000"))
        .hasMessageContaining("cannot be set to that rate");
  }

  @Test
  void whatIsNoPortIsLeftAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "mine");

    assertThatThrownBy(() -> open(file.toString())).hasMessageEndingWith("it is not a serial port");
    assertThat(file).hasContent("mine");
    assertThatThrownBy(() -> open(folder + "/none"))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("there is no such port");
  }

  @Test
  void permissionAdviceNamesTheGroupAndTheRule() {
    assertThat(Ports.permissionAdvice(folder))
        .contains("usermod -aG ", "drivers/serial/udev/60-tsmill-serial.rules");
    assertThat(Path.of(System.getProperty("tsmill.home"), "drivers/serial/udev"))
        .isDirectoryContaining("glob:**/60-tsmill-serial.rules");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "| needs a port",
        "p,baud=fast | baud must be",
        "p,baud=300 | baud must be",
        "p,timeout=3 | whole seconds",
        "p,width=1 | has no option"
      })
  void badOptionsAreBadInput(String address, String message) {
    assertThatThrownBy(() -> open(address == null ? "" : address))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theSurveyListsUsbPortsAndWritesToNone() throws IOException {
    Path usb = Files.createDirectories(folder.resolve("sys/devices/1-1/1-1:1.1/ttyUSB1"));
    Files.writeString(folder.resolve("sys/devices/1-1/product"), "Dual RS232-HS\n");
    Path terminals = Files.createDirectories(folder.resolve("sys/class/tty/tty0")).getParent();
    Files.createSymbolicLink(terminals.resolve("ttyUSB1"), usb);
    Path node = Files.createFile(Files.createDirectory(folder.resolve("dev")).resolve("ttyUSB1"));

    assertThat(Ports.survey(folder))
        .singleElement()
        .returns("serial:" + node, Availability::device)
        .returns(false, Availability::wasAsked)
        .satisfies(found -> assertThat(found.obstacle()).contains("Dual RS232-HS"));
    assertThat(node).isEmptyFile();
  }

  private static Device open(String address) throws IOException {
    return DeviceSpec.parse("serial:" + address).open();
  }
}
