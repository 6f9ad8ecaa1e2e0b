package org.tsmill.verify.stimulus;

import java.util.Arrays;
import java.util.OptionalLong;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Engine.Kind;
import org.tsmill.verify.cases.BiasedRandom;
import org.tsmill.verify.cases.Case;
import org.tsmill.verify.cases.CaseBuilder;
import org.tsmill.verify.cases.Step;

/** Random commands under random conditions: drains, a reset in mid-command, and stalls. */
public final class RandomCases {
  private RandomCases() {}

  /** Case {@code index} of a seed depends on no other, so a shard makes only its own. */
  public static Case make(Kind kind, Capabilities capabilities, long seed, long index) {
    BiasedRandom random = new BiasedRandom(new BiasedRandom(seed).word() + index);
    CaseBuilder builder = new CaseBuilder(kind);
    if (random.oneIn(4)) {
      byte[] before = commands(kind, capabilities, random);
      byte[] cutOff = builder.commands(Arrays.copyOf(before, random.below(before.length + 1)));
      builder.add(Step.reset(random.oneIn(2), cutOff));
    }
    CaseBuilder main = new CaseBuilder(kind);
    main.commands(commands(kind, capabilities, random));
    int drainRarity = random.oneOf(2, 10, 1000, 1000);
    for (Step step : main.build().steps()) {
      builder.add(step);
      if (random.oneIn(drainRarity)) {
        builder.add(Step.DRAIN);
      }
    }
    boolean stalled = random.oneIn(2);
    return builder
        .build()
        .withStalls(
            stalled ? OptionalLong.of(random.below(Integer.MAX_VALUE)) : OptionalLong.empty());
  }

  private static byte[] commands(Kind kind, Capabilities capabilities, BiasedRandom random) {
    return kind == Kind.PACKETIZER
        ? PacketizerCases.random(random.word(), capabilities)
        : DemuxCases.random(random.word());
  }
}
