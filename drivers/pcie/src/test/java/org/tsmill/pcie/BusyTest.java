package org.tsmill.pcie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.pcie.SimulatedCard.MICROSECOND;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine.Kind;
import org.tsmill.pcie.SimulatedCard.Build;
import org.tsmill.pcie.SimulatedCard.Host;
import org.tsmill.pcie.SimulatedCard.Timing;

/** How busy DMA keeps an engine, against a direct feed. docs/performance.md gives the method. */
class BusyTest {
  /** Every register write is charged with copying a buffer of 16 KiB at 4 GB/s. */
  private static final Host HOST = new Host(MICROSECOND, 4 * MICROSECOND, 20 * MICROSECOND);

  private static final int PACKETS = 40_000;

  @ParameterizedTest
  @CsvSource({"PACKETIZER, 1", "DEMUX, 1", "PACKETIZER, 3", "DEMUX, 3"})
  void anEngineIsAtLeast85PercentAsBusy(Kind kind, int microseconds) throws IOException {
    byte[] commands = Loads.of(kind, PACKETS);
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    long direct;
    try (Device sim = DeviceSpec.parse("sim").open()) {
      direct = Loads.run(sim, kind, commands, expected).cycles();
    }

    SimulatedCard card =
        new SimulatedCard(Build.FULL, new Timing(microseconds * MICROSECOND, 0, false));
    card.host = HOST;
    long cycles;
    try (Device device = new PcieDevice(card)) {
      long start = card.cycles();
      assertThat(Loads.outputOf(device, kind, commands)).isEqualTo(expected.toByteArray());
      cycles = card.cycles() - start;
    }
    System.out.printf(
        "%s at %d us: %d cycles direct, %d by DMA%n", kind, microseconds, direct, cycles);
    assertThat(direct).isBetween(cycles * 85 / 100, cycles);
  }
}
