package org.tsmill.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine;
import org.tsmill.verify.Regression;
import org.tsmill.verify.RegressionReport;

/** Runs copies of the RTL whose packetizer is faulty_packetizer.sv. */
class BrokenCoreTest {
  private Path rtl;

  /** The first library loaded serves the calls to all, so a fault must get out of a later one. */
  @BeforeAll
  static void loadASoundLibraryFirst() throws IOException {
    try (Device device = DeviceSpec.parse("sim").open()) {
      start(device);
    }
  }

  @BeforeEach
  void copyTheRtl(@TempDir Path folder) throws IOException {
    rtl = folder.resolve("my rtl");
    Sources sources = new Sources();
    sources.add("my rtl", Installation.find().rtl(), name -> !name.startsWith("packetizer/"));
    sources.copyTo(folder);
    try (InputStream faulty = getClass().getResourceAsStream("/faulty_packetizer.sv")) {
      Path own = Files.createDirectory(rtl.resolve("my blocks"));
      Files.copy(faulty, own.resolve("tsmill_packetizer.sv"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | it hangs: it took no input",
        "2 | it hangs: it was not idle",
        "3 | it runs away",
        "4 | planted",
        "5 | $finish at",
        "6 | $stop at",
        "7 | tlast is wrong at byte 184",
        "8 | tkeep is wrong at byte 184",
        "9 | changed or withdrew a beat",
        "10 | output when it should be idle",
        "11 | did not converge"
      })
  void aFaultIsAnErrorThatNamesItAndSparesTheNextEngine(byte fault, String cause)
      throws IOException {
    try (Device device = device(Simulation.PATIENCE_SECONDS)) {
      Engine engine = start(device);
      assertThatThrownBy(() -> provoke(engine, fault))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("the packetizer of sim,width=8", cause);
      assertThatThrownBy(engine::drain).hasMessageContaining(cause);
      assertThat(provoke(start(device), (byte) 0).packets()).isZero();
    }
  }

  @Test
  void theRegressionShrinksAndSavesAFailedAssertion(@TempDir Path folder) throws IOException {
    Path failing =
        Files.writeString(
            folder.resolve("a.case"),
            "tsmill-case 1\nengine packetizer\nsend 0000000000000000 0400500000000000\nend");
    try (Device device = device(Simulation.PATIENCE_SECONDS)) {
      RegressionReport report = new Regression().files(List.of(failing)).saveIn(folder).run(device);
      assertThat(report.failures().get(0).report())
          .contains("Shrunk to 0 packets:\n    NULLS\n", "planted")
          .containsPattern("\\.vcd, at \\d+ ns");
    }
  }

  @Test
  void aCycleThatNeverEndsIsGivenUp() throws IOException {
    try (Device device = device(2)) {
      Engine engine = start(device);
      assertThatThrownBy(() -> provoke(engine, (byte) 12))
          .isInstanceOf(DeviceException.class)
          .hasMessageContaining("endless loop");
    }
  }

  @Test
  void changedVerilogIsBuiltAgainAndItsVersionIsChecked() throws IOException {
    try (Device device = device(Simulation.PATIENCE_SECONDS)) {
      start(device);
    }
    Path contract = rtl.resolve("common/tsmill_contract.svh");
    Files.writeString(
        contract, Files.readString(contract).replace("IDENTITY_VERSION ", "IDENTITY_VERSION 9"));
    try (Device device = device(Simulation.PATIENCE_SECONDS)) {
      assertThatThrownBy(() -> start(device))
          .isInstanceOf(DeviceException.class)
          .hasMessageContaining("register VERSION reads");
    }
  }

  @Test
  void aCompileErrorNamesItsLineAndLeavesNothingBehind(@TempDir Path cache) throws IOException {
    Files.writeString(rtl.resolve("tsmill_core.sv"), "module tsmill_core;\nwire wire;\n");
    Installation real = Installation.find();
    Installation own = new Installation(real.home(), List.of(cache), "verilator", "g++");
    try (Device device = new SimDevice(settings(), own, Simulation.PATIENCE_SECONDS)) {
      assertThatThrownBy(() -> start(device))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll(rtl.toString(), "tsmill_core.sv:2");
    }
    try (Stream<Path> left = Files.list(cache)) {
      assertThat(left).isEmpty();
    }
  }

  private SimSettings settings() throws IOException {
    return SimSettings.of(
        new DeviceSpec("sim", "", Map.of("rtl", rtl.toString(), "stalls", "1", "optimize", "0")));
  }

  private Device device(int patienceSeconds) throws IOException {
    return new SimDevice(settings(), Installation.find(), patienceSeconds);
  }

  private static Engine start(Device device) throws IOException {
    return device.start(Engine.Kind.PACKETIZER, OutputStream.nullOutputStream());
  }

  private static Engine.Counters provoke(Engine engine, byte fault) throws IOException {
    byte[] words = new byte[16];
    words[0] = words[8] = fault;
    engine.write(words, 0, words.length);
    return engine.drain();
  }
}
