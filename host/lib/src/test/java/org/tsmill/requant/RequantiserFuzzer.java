package org.tsmill.requant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tsmill.ts.Slice;

/** Any bytes give a result that is no larger, and that fits if the coarsest level does. */
public final class RequantiserFuzzer {
  private RequantiserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Requantiser requantiser = new Requantiser(warning -> {});
    Slice unit = Slice.of(input);
    int level = Math.floorMod(Arrays.hashCode(input), Requantiser.COARSEST);
    assertThat(requantiser.atLevel(unit, level).size()).isLessThanOrEqualTo(input.length);
    int smallest = requantiser.estimate(unit).smallestSize();
    int wanted = input.length * level / Requantiser.COARSEST;
    assertThat(requantiser.toSize(unit, wanted).size())
        .isLessThanOrEqualTo(Math.max(wanted, smallest));
  }

  public static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (int seed = 0; seed < 18; seed++) {
      String type = "IPB".substring(seed % 3, seed % 3 + 1);
      seeds.add(RandomVideo.of(seed << 12, 1 + seed / 6, 2, type, false).get(0).toArray());
    }
    return seeds;
  }
}
