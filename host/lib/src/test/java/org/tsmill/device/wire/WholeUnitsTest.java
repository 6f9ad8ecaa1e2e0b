package org.tsmill.device.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.device.Engine.Kind;

class WholeUnitsTest {
  @ParameterizedTest
  @CsvSource({"true, 0x00, 188", "true, 0x10, 204", "true, 0x14, 188", "false, 0x10, 188"})
  void everyWholePacketIsPassedOnAtOnce(boolean hasEncoder, byte firstCommand, int size)
      throws IOException {
    Random random = new Random(1);
    byte[] input = new byte[20_000];
    random.nextBytes(input);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    WholeUnits units = new WholeUnits(Kind.PACKETIZER, hasEncoder, output);
    units.follow(new byte[] {firstCommand}, 0, 1);
    units.follow(new byte[] {0x10}, 0, 1);
    for (int done = 0; done < 19_000; ) {
      int length = random.nextInt(random.nextBoolean() ? 3 : 500);
      units.write(input, done, length);
      done += length;
      assertThat(output.toByteArray()).isEqualTo(Arrays.copyOf(input, done - done % size));
    }
  }
}
