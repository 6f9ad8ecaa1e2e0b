package org.tsmill.ts.rs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.ts.rs.ErrorFinder.BEYOND_REPAIR;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CodeTest {
  private final ErrorFinder finder = new ErrorFinder();

  @Test
  void aNullPacketHasItsKnownParity() {
    byte[] parity = new byte[16];
    Parity.write(HexFormat.of().parseHex("471FFF10" + "FF".repeat(184)), 0, parity, 0);
    assertThat(parity).asHexString().isEqualTo("43BF42C1E118F87F2390BA667DA8626E");
  }

  @Property(tries = 200, seed = "1")
  void theParityIsThatOfAnotherEncoder(@ForAll long seed) {
    byte[] expected = Codewords.random(new Random(seed), 2);
    byte[] actual = expected.clone();
    Arrays.fill(actual, 392, 408, (byte) 0);
    Parity.write(actual, 204, actual, 392);
    assertThat(actual).isEqualTo(expected);
  }

  @Property(tries = 500, seed = "2")
  void everyCountOfUpToEightErrorsIsCorrected(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] sent = Codewords.random(random, 1);
    for (int errors = 0; errors <= 8; errors++) {
      byte[] packet = sent.clone();
      Codewords.damage(random, packet, 0, 204, errors);
      assertThat(finder.correct(packet, 0)).isEqualTo(errors);
      assertThat(packet).isEqualTo(sent);
    }
  }

  @Test
  void aBurstOfEightIsCorrectedAtEveryPlace() {
    Random random = new Random(3);
    byte[] sent = Codewords.random(random, 1);
    for (int from = 0; from + 8 <= 204; from++) {
      byte[] packet = sent.clone();
      Codewords.damage(random, packet, from, from + 8, 8);
      assertThat(finder.correct(packet, 0)).isEqualTo(8);
      assertThat(packet).isEqualTo(sent);
    }
  }

  @Property(tries = 1000, seed = "4")
  void moreErrorsAreBeyondRepairAsForAnotherDecoder(
      @ForAll long seed, @ForAll @IntRange(min = 9, max = 40) int errors) {
    Random random = new Random(seed);
    byte[] packet = Codewords.random(random, 1);
    Codewords.damage(random, packet, 0, 204, errors);
    byte[] received = packet.clone();

    assertThat(Codewords.decodes(packet)).isFalse();
    assertThat(finder.correct(packet, 0)).isEqualTo(BEYOND_REPAIR);
    assertThat(packet).isEqualTo(received);
  }

  @Test
  void aPacketOfZerosWithNoParityIsNotCorrectedToNothing() {
    byte[] packet = HexFormat.of().parseHex("471FFF10" + "00".repeat(200));
    assertThat(Codewords.decodes(packet)).isTrue();
    assertThat(finder.count(packet, 0)).isEqualTo(BEYOND_REPAIR);
    assertThat(finder.count(new byte[204], 0)).isEqualTo(BEYOND_REPAIR);
  }
}
