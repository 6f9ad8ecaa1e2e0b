package org.tsmill.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.ts.rs.Codewords.damage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.io.CorrectedSource.Counts;
import org.tsmill.testing.Corpus;
import org.tsmill.ts.rs.Codewords;

class CorrectedSourceTest {
  private final Random random = new Random(1);

  @Property(tries = 100, seed = "1")
  void eachPacketIsCorrectedOrFlaggedHoweverTheStreamIsCut(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 500) int chunk) throws IOException {
    Random dice = new Random(seed);
    byte[] expected = Codewords.random(dice, 60);
    byte[] input = expected.clone();
    long packets = 0;
    long bytes = 0;
    long lost = 0;
    for (int at = 0; at < input.length; at += 204) {
      int errors = dice.nextInt(12);
      damage(dice, input, at, at + 204, errors);
      if (errors > 8) {
        lost++;
        flag(input, expected, at);
      } else if (errors > 0) {
        packets++;
        bytes += errors;
      }
    }
    assertThat(read(input, chunk, expected)).isEqualTo(new Counts(60, packets, bytes, lost, 0));
  }

  @Test
  void aStreamWithEightErrorsAndNoSyncByteInEveryPacketIsCorrected() throws IOException {
    byte[] sent = Codewords.random(random, 400);
    byte[] input = sent.clone();
    for (int at = 0; at < input.length; at += 204) {
      damage(random, input, at, at + 1, 1);
      damage(random, input, at + 1, at + 204, 7);
    }
    assertThat(read(input, 1 << 20, sent)).isEqualTo(new Counts(400, 400, 3200, 0, 0));
  }

  @Property(tries = 100, seed = "2")
  void packetsAreFoundAgainAfterJunkThoughTheFirstHasNoSyncByte(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 500) int chunk) throws IOException {
    Random dice = new Random(seed);
    ByteArrayOutputStream input = new ByteArrayOutputStream();
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    for (int run = 0; run < 4; run++) {
      byte[] junk = new byte[204 * dice.nextInt(30) + 1 + dice.nextInt(203)];
      byte[] packets = Codewords.random(dice, 3);
      expected.writeBytes(join(junk, packets));
      damage(dice, packets, 0, 1, 1);
      input.writeBytes(join(junk, packets));
    }
    assertThat(read(input.toByteArray(), chunk, expected.toByteArray()))
        .isEqualTo(new Counts(12, 4, 4, 0, input.size() - 12 * 204));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 100, 188, 195})
  void aPacketThatIsCutShortIsFlaggedAndTheNextIsCorrected(int length) throws IOException {
    byte[] before = Arrays.copyOf(Codewords.random(random, 3), 2 * 204 + length);
    byte[] after = Codewords.random(random, 3);
    byte[] expected = join(before, after);
    expected[2 * 204 + 1] |= (byte) 0x80;
    damage(random, after, 0, 8, 8);
    assertThat(read(join(before, after), 7, expected)).isEqualTo(new Counts(6, 1, 8, 1, 0));
  }

  @Test
  void aLongFadeIsFlaggedThroughoutEvenAcrossASlip() throws IOException {
    byte[] input = join(Codewords.random(random, 40), new byte[5], Codewords.random(random, 40));
    byte[] expected = input.clone();
    for (int packet = 2; packet < 80; packet++) {
      int at = 204 * packet + (packet < 40 ? 0 : 5);
      damage(random, input, at + 1, at + 204, 30);
      flag(input, expected, at);
    }
    assertThat(read(input, 1000, expected)).isEqualTo(new Counts(80, 0, 0, 78, 5));
  }

  @Test
  void fillerForTheParityIsDamageInOnePacketButNotInARun() throws IOException {
    byte[] input = Codewords.random(random, 50);
    for (int packet = 2; packet < 45; packet += packet == 2 ? 3 : 1) {
      Arrays.fill(input, 204 * packet + 188, 204 * packet + 204, (byte) 0);
    }
    byte[] expected = input.clone();
    flag(input, expected, 2 * 204);
    assertThat(read(input, 1000, expected)).isEqualTo(new Counts(10, 0, 0, 1, 40 * 204));
  }

  @Test
  void onePacketThatDecodesByChanceDoesNotMakeOtherTrailersParity() throws IOException {
    byte[] input = Codewords.random(random, 50);
    for (int packet = 0; packet < 50; packet++) {
      damage(random, input, 204 * packet + 188, 204 * packet + 204, packet == 20 ? 8 : 16);
    }
    assertThat(read(input, 1000, input)).isEqualTo(new Counts(0, 0, 0, 0, input.length));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"dvb-204-scrambled.ts", "isdb-204-latm-2-programs.ts", "dvb-20-programs.ts"})
  void aCaptureWithoutThatParityIsUnchanged(String name) throws IOException {
    byte[] input = Files.readAllBytes(Corpus.file("ts/" + name));
    assertThat(read(input, 1316, input)).isEqualTo(new Counts(0, 0, 0, 0, input.length));
  }

  @Test
  void packetsAreGivenBeforeMoreIsReadAndTheRestBeforeAFailure() throws IOException {
    byte[] input = Arrays.copyOf(Codewords.random(random, 4), 3 * 204 + 9);
    damage(random, input, 204, 408, 20);
    int[] waits = {0};
    InputStream silence =
        new InputStream() {
          @Override
          public int read() throws IOException {
            return read(new byte[1], 0, 1);
          }

          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            waits[0]++;
            throw new IOException("silent");
          }
        };
    Source live = Source.of("live", new SequenceInputStream(chunked(input, 204), silence));
    try (InputStream in = new CorrectedSource(live).open()) {
      assertThat(in.readNBytes(3 * 204)).hasSize(3 * 204);
      assertThat(waits[0]).isZero();
      assertThat(in.read()).isEqualTo(0x47);
      assertThat(in.readNBytes(8)).hasSize(8);
      assertThatThrownBy(in::read).hasMessageContaining("silent");
    }
  }

  @Test
  void wholePacketsThatHaveArrivedAreAvailable() throws IOException {
    byte[] input = Arrays.copyOf(Codewords.random(random, 2), 300);
    try (InputStream in = new CorrectedSource(Source.of("in", chunked(input, 50))).open()) {
      assertThat(in.available()).isEqualTo(204);
      in.skipNBytes(204);
      assertThat(in.available()).isZero();
    }
  }

  @Test
  void everyMethodOfASourceIsPassedOn() throws NoSuchMethodException {
    for (Method method : Source.class.getDeclaredMethods()) {
      if (method.isDefault()) {
        Method own = CorrectedSource.class.getMethod(method.getName(), method.getParameterTypes());
        assertThat(own.getDeclaringClass()).as(own.getName()).isEqualTo(CorrectedSource.class);
      }
    }
  }

  @Test
  void itIsTheSameFileAndASecondReadingIsNotCountedTwice(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("a.ts"), Codewords.random(random, 5));
    CorrectedSource source = new CorrectedSource(Source.of(file));
    for (int reading = 0; reading < 2; reading++) {
      try (InputStream in = source.open()) {
        assertThat(file).hasBinaryContent(in.readAllBytes());
      }
    }
    assertThat(source.counts().packets()).isEqualTo(5);
    assertThat(source.name()).isEqualTo(file.toString());
    assertThat(source.file()).isEqualTo(source.origin()).contains(file);
  }

  /** The packet is expected as it was received, but with a sync byte and the error indicator. */
  private static void flag(byte[] input, byte[] expected, int at) {
    System.arraycopy(input, at + 1, expected, at + 1, 203);
    expected[at + 1] |= (byte) 0x80;
  }

  private static Counts read(byte[] input, int chunk, byte[] expected) throws IOException {
    CorrectedSource source = new CorrectedSource(Source.of("in", chunked(input, chunk)));
    try (InputStream in = source.open()) {
      assertThat(Arrays.mismatch(in.readAllBytes(), expected)).as("first wrong byte").isNegative();
    }
    return source.counts();
  }

  private static InputStream chunked(byte[] input, int chunk) {
    return new ByteArrayInputStream(input) {
      @Override
      public synchronized int read(byte[] bytes, int offset, int length) {
        return super.read(bytes, offset, Math.min(length, chunk));
      }
    };
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(joined::writeBytes);
    return joined.toByteArray();
  }
}
