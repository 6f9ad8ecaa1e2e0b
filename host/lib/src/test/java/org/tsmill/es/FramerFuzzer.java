package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.join;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tsmill.codec.Codec;
import org.tsmill.es.frame.Frame;

/** Every framer, chosen by the first byte: it covers its input, the same for any chunking. */
public final class FramerFuzzer {
  private static final List<Codec> CODECS =
      Stream.of(Codec.values()).filter(CodecTable::isFramed).toList();

  private FramerFuzzer() {}

  public static List<byte[]> seeds() {
    return Samples.ALL.stream()
        .map(sample -> join(new byte[] {(byte) CODECS.indexOf(sample.codec())}, sample.bytes()))
        .toList();
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    Codec codec = CODECS.get(Math.floorMod(input[0], CODECS.size()));
    byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
    Framing whole = Framing.of(codec, bytes);
    assertThat(Framing.of(codec, bytes, () -> 1 + bytes.length % 23).events)
        .isEqualTo(whole.events);
    for (Frame frame : whole.frames) {
      byte[] unit = new byte[(int) frame.length()];
      assertThat(frame.standalone(unit).length).isGreaterThanOrEqualTo(unit.length);
      assertThat(frame.durationAt(27_000_000)).isNotNegative();
    }
  }
}
