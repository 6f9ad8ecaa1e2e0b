package org.tsmill.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * What fuzz targets share. A target is a public test class whose name ends in Fuzzer, with a public
 * static {@code fuzzerTestOneInput(byte[])} that throws on a fault, and a public static {@code
 * List<byte[]> seeds()} of valid inputs. A test replays it; scripts/fuzz runs it under Jazzer.
 */
public final class Fuzzing {
  private static final byte[] EDGE_VALUES = {0, 1, 3, 0x7F, (byte) 0x80, (byte) 0xFF};

  private Fuzzing() {}

  /** A target's {@code fuzzerTestOneInput}. */
  public interface Target {
    void test(byte[] input) throws Exception;
  }

  /** Feeds the target each seed, and then mutations of them, the same ones in every run. */
  public static void replay(Target target, List<byte[]> seeds, int mutations) throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < seeds.size() + mutations; i++) {
      byte[] input = seeds.get(i % seeds.size()).clone();
      for (int left = i < seeds.size() ? 0 : 1 << random.nextInt(4); left > 0; left--) {
        input = mutate(input, seeds, random);
      }
      try {
        target.test(input.clone());
      } catch (Exception | AssertionError e) {
        Path saved = Files.write(Files.createTempFile("tsmill-fuzz", ".bin"), input);
        throw new AssertionError("input " + i + " failed, and is saved as " + saved, e);
      }
    }
  }

  /** Writes the seeds of the target class that is named first into the folder named second. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    List<?> seeds = (List<?>) Class.forName(arguments[0]).getMethod("seeds").invoke(null);
    Path folder = Files.createDirectories(Path.of(arguments[1]));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(folder.resolve("seed-" + i), (byte[]) seeds.get(i));
    }
  }

  private static byte[] mutate(byte[] input, List<byte[]> seeds, Random random) {
    if (input.length == 0) {
      return input;
    }
    // Headers are at the start, so half the changes go there.
    int at = random.nextInt(random.nextBoolean() ? input.length : Math.min(input.length, 128));
    int end = Math.min(input.length, at + 1 + random.nextInt(64));
    switch (random.nextInt(7)) {
      case 0, 1 -> input[at] ^= (byte) (1 << random.nextInt(8));
      case 2 -> input[at] = (byte) random.nextInt();
      case 3 ->
          Arrays.fill(
              input, at, Math.min(end, at + 4), EDGE_VALUES[random.nextInt(EDGE_VALUES.length)]);
      case 4 -> {
        return splice(input, at, input, end);
      }
      case 5 -> {
        return splice(input, end, input, at);
      }
      default -> {
        byte[] other = seeds.get(random.nextInt(seeds.size()));
        return splice(input, at, other, random.nextInt(other.length + 1));
      }
    }
    return input;
  }

  private static byte[] splice(byte[] head, int headEnd, byte[] tail, int tailStart) {
    return Payloads.join(
        Arrays.copyOf(head, headEnd), Arrays.copyOfRange(tail, tailStart, tail.length));
  }
}
