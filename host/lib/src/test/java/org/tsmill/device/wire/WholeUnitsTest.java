package org.tsmill.device.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tsmill.device.Engine.Kind;

class WholeUnitsTest {
  @Test
  void everyWholePacketIsPassedOnAtOnce() throws IOException {
    Random random = new Random(1);
    byte[] input = new byte[20_000];
    random.nextBytes(input);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    WholeUnits units = new WholeUnits(Kind.PACKETIZER, output);
    for (int done = 0; done < 19_000; ) {
      int length = random.nextInt(random.nextBoolean() ? 3 : 500);
      units.write(input, done, length);
      done += length;
      assertThat(output.toByteArray()).isEqualTo(Arrays.copyOf(input, done - done % 188));
    }
  }
}
