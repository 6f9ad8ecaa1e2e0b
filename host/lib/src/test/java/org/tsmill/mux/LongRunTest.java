package org.tsmill.mux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.testing.Tool;

class LongRunTest {
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(longs = {0, 300_007})
  void twentySevenHoursCrossTheWrapWithNoDriftIn24MegabytesOfHeap(long rate) throws IOException {
    String counts =
        Tool.output(
            "{} -Xmx24m -XX:+UseSerialGC -cp {} {} 27 {}",
            Path.of(System.getProperty("java.home"), "bin", "java"),
            System.getProperty("java.class.path"),
            LongRun.class.getName(),
            rate);

    assertThat(counts).isEqualToIgnoringNewLines("2913086 pictures, 4186054 frames");
  }
}
