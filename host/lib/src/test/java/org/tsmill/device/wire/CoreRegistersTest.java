package org.tsmill.device.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Engine.Counters;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract.Identity;

class CoreRegistersTest {
  private static CoreRegisters.Reader holding(int... words) {
    return addresses -> IntStream.of(addresses).map(address -> words[address / 4]).toArray();
  }

  @Test
  void capabilitiesComeFromTheRegisters() throws IOException {
    assertThat(CoreRegisters.identify("x", holding(Identity.MAGIC, Identity.VERSION, 1, 64, 0)))
        .isEqualTo(new Capabilities(64, 0));
  }

  @Test
  void aCoreThatReadsZeroThereHasNoParityEncoder() throws IOException {
    assertThat(CoreRegisters.hasParityEncoder(holding(1, 1, 1, 1, 1, 1, 1, 0))).isFalse();
    assertThat(CoreRegisters.hasParityEncoder(holding(0, 0, 0, 0, 0, 0, 0, 1))).isTrue();
  }

  @Test
  void anotherCoreOrContractIsNamedAsSuch() {
    assertThatThrownBy(() -> CoreRegisters.identify("x", holding(7)))
        .hasMessageContaining("x is not a tsmill core");
    assertThatThrownBy(() -> CoreRegisters.identify("x", holding(Identity.MAGIC, 9, 1, 2, 2)))
        .hasMessageContaining("version 9 of the contract");
    assertThatThrownBy(
            () -> CoreRegisters.identify("x", holding(Identity.MAGIC, Identity.VERSION, 1, 3, 2)))
        .hasMessageContaining("claims 3");
  }

  @Test
  void countersGoOnPastTheir32Bits() throws IOException {
    assertThat(packetsAfter(0, -1)).isEqualTo(0xFFFF_FFFFL);
    assertThat(packetsAfter(0xFFFF_FFFFL, 2)).isEqualTo(0x1_0000_0002L);
    assertThat(packetsAfter(0x1_0000_0002L, 2)).isEqualTo(0x1_0000_0002L);
  }

  private static long packetsAfter(long before, int reading) throws IOException {
    return CoreRegisters.counters(
            Kind.DEMUX, new Counters(before, 0, 0), addresses -> new int[] {reading, 0}, 0)
        .packets();
  }
}
