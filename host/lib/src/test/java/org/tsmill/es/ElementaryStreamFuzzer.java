package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.tsmill.BadInputException;

/** Probing and stamping: any input is refused with a cause, or gets legal time stamps. */
public final class ElementaryStreamFuzzer {
  private ElementaryStreamFuzzer() {}

  public static List<byte[]> seeds() {
    return Samples.ALL.stream().map(Samples.Sample::bytes).toList();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      Reading reading = Reading.of(input);
      assertThat(reading.pts()).doesNotHaveDuplicates();
      assertThat(reading.warnings()).hasSizeLessThan(8);
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("in: ");
    }
  }
}
