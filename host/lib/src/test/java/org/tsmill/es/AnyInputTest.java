package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.hex;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tsmill.es.frame.Bytes;
import org.tsmill.testing.Fuzzing;
import org.tsmill.testing.Payloads;

class AnyInputTest {
  @Property(tries = 300, seed = "1")
  void chunkingChangesNothing(@ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int largest)
      throws IOException {
    Random random = new Random(seed);
    Samples.Sample sample = Samples.ALL.get(random.nextInt(Samples.ALL.size()));
    byte[] bytes = AudioFrames.times(1 + random.nextInt(12), sample.bytes());
    IntSupplier sizes = () -> 1 + random.nextInt(largest);

    assertThat(Framing.of(sample.codec(), bytes, sizes).events)
        .isEqualTo(Framing.of(sample.codec(), bytes).events);
    Reading piped = Reading.of(Reading.trickle(bytes, sizes), null);
    Reading whole = Reading.of(bytes);
    assertThat(piped.bytes()).isEqualTo(whole.bytes());
    assertThat(piped.pts()).isEqualTo(whole.pts());
    assertThat(piped.warnings()).containsExactlyInAnyOrderElementsOf(whole.warnings());
  }

  @Property(tries = 200, seed = "2")
  void theCodecIsFoundFromAnyStart(@ForAll long seed) {
    Random random = new Random(seed);
    Samples.Sample sample = Samples.ALL.get(random.nextInt(Samples.ALL.size()));
    byte[] bytes = AudioFrames.times(3, sample.bytes());
    int start = random.nextInt(sample.bytes().length);

    assertThat(Probe.guess(bytes, start, bytes.length - start)).isEqualTo(sample.codec());
  }

  @Property(tries = 300, seed = "3")
  void theWordSearchFindsWhatAByteSearchFinds(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = new byte[random.nextInt(80)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = hex("00 01 80 FF")[random.nextInt(4)];
    }

    assertThat(Bytes.indexOf(Bytes.START_CODE, bytes, 0, bytes.length))
        .isEqualTo(new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\0\0\1"));
  }

  @Test
  void falseAlarmsAndIgnoredStartCodesArePassedOver() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      byte[] bytes = Payloads.filler(round, 1 + random.nextInt(300));
      for (int i = 0; i < 12; i++) {
        byte[] piece = hex(List.of("0000", "0001", "00000101", "000001AF").get(random.nextInt(4)));
        int at = random.nextInt(bytes.length);
        System.arraycopy(piece, 0, bytes, at, Math.min(piece.length, bytes.length - at));
      }
      Matcher wanted =
          Pattern.compile("\\x00\\x00\\x01(?![\\x01-\\xAF])")
              .matcher(new String(bytes, StandardCharsets.ISO_8859_1));

      assertThat(Bytes.indexOfStartCode(bytes, 0, bytes.length, 0xAF))
          .isEqualTo(wanted.find() ? wanted.start() : -1);
    }
  }

  @Test
  void aStartCodeIsFoundWhereverItLies() {
    for (int length = 3; length < 110; length++) {
      for (int at = 0; at <= length - 3; at++) {
        byte[] bytes = Payloads.filler(at, length);
        System.arraycopy(hex("000001"), 0, bytes, at, 3);

        assertThat(Bytes.indexOfStartCode(bytes, 0, length, 0)).isEqualTo(at);
        assertThat(Bytes.indexOfStartCode(bytes, at + 1, length, 0)).isEqualTo(-1);
      }
    }
  }

  @Test
  void framersSurviveMutatedInput() throws IOException {
    Fuzzing.replay(FramerFuzzer::fuzzerTestOneInput, FramerFuzzer.seeds(), 4000);
  }

  @Test
  void mutatedInputIsRefusedOrStampedLegally() throws IOException {
    Fuzzing.replay(
        ElementaryStreamFuzzer::fuzzerTestOneInput, ElementaryStreamFuzzer.seeds(), 3000);
  }
}
