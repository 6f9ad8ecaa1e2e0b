package org.tsmill.verify;

import java.util.Arrays;
import java.util.OptionalLong;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Engine.Kind;

/** Random commands under random conditions: drains, a reset in mid-command, and stalls. */
final class RandomCases {
  private RandomCases() {}

  /** Case {@code index} of a seed depends on no other, so a shard makes only its own. */
  static Case make(Kind kind, Capabilities capabilities, long seed, long index) {
    Dice dice = new Dice(new Dice(seed).word() + index);
    Script script = new Script(kind);
    if (dice.oneIn(4)) {
      byte[] before = commands(kind, capabilities, dice);
      byte[] cutOff = script.commands(Arrays.copyOf(before, dice.below(before.length + 1)));
      script.add(Step.reset(dice.oneIn(2), cutOff));
    }
    Script main = new Script(kind);
    main.commands(commands(kind, capabilities, dice));
    int drainRarity = dice.oneOf(2, 10, 1000, 1000);
    for (Step step : main.build().steps()) {
      script.add(step);
      if (dice.oneIn(drainRarity)) {
        script.add(Step.DRAIN);
      }
    }
    boolean stalled = dice.oneIn(2);
    return script
        .build()
        .withStalls(
            stalled ? OptionalLong.of(dice.below(Integer.MAX_VALUE)) : OptionalLong.empty());
  }

  private static byte[] commands(Kind kind, Capabilities capabilities, Dice dice) {
    return kind == Kind.PACKETIZER
        ? PacketizerCases.random(dice.word(), capabilities)
        : DemuxCases.random(dice.word());
  }
}
