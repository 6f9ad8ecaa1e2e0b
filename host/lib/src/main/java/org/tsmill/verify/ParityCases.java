package org.tsmill.verify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract.PacketizerForward;
import org.tsmill.device.wire.Contract.PacketizerNop;
import org.tsmill.device.wire.Contract.PacketizerNulls;
import org.tsmill.device.wire.Contract.PacketizerPacket;
import org.tsmill.device.wire.Contract.PacketizerStream;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Packet;

/** Cases for a packetizer that has the parity encoder. No other case turns that on. */
final class ParityCases {
  private static final long PARITY = PacketizerNop.CODE | PacketizerNop.PARITY.of(1);
  private static final long TWO_NULLS = PacketizerNulls.CODE | PacketizerNulls.NULLS.of(2);

  private ParityCases() {}

  /** Its own directed cases, and some of the {@code plain} ones with parity. */
  static Map<String, Case> directed(Map<String, Case> plain) {
    Map<String, Case> cases = new LinkedHashMap<>();
    cases.put("turning parity on", turningOn());
    cases.put("parity of each byte", eachByte());
    for (String name : List.of("adaptation flags", "resets")) {
      cases.put(name + " with parity", turnOn(Objects.requireNonNull(plain.get(name)), () -> true));
    }
    return cases;
  }

  /** A random case, with parity after about a third of its resets, the one at its start too. */
  static Case sometimes(Case plain, Dice dice) {
    return turnOn(plain, () -> dice.oneIn(3));
  }

  private static Case turnOn(Case plain, BooleanSupplier chosen) {
    Script script = new Script(Kind.PACKETIZER);
    boolean first = true;
    for (Step step : plain.steps()) {
      if (first && chosen.getAsBoolean()) {
        script.command(PARITY);
      }
      script.add(step);
      first = step.isReset();
    }
    return script.build().withStalls(plain.stalls());
  }

  /** Only a NOP asks, only as the first command, and only until a reset. */
  private static Case turningOn() {
    long[] firsts = {
      PARITY,
      PacketizerNop.CODE,
      -1L << 4,
      -1L << 5,
      PARITY | PacketizerStream.CODE,
      PARITY | TWO_NULLS,
      PARITY | 0xF
    };
    Script script = new Script(Kind.PACKETIZER);
    for (int i = 0; i < firsts.length; i++) {
      script.command(firsts[i]).command(PARITY).command(TWO_NULLS);
      script.command(PacketizerNop.CODE).command(PacketizerPacket.CODE).add(Step.DRAIN);
      script.command(TWO_NULLS).add(Step.reset(i % 2 == 1, new byte[0]));
    }
    return script.build();
  }

  /** One bit in a body of zeros shrinks to the lane and the weight that are wrong. */
  private static Case eachByte() {
    Script script = new Script(Kind.PACKETIZER).command(PARITY);
    for (int at = 0; at < Packet.BODY_SIZE; at++) {
      byte[] forward = new byte[Words.BYTES + Packet.BODY_SIZE];
      forward[Words.BYTES + at] = (byte) (1 << (at / Words.BYTES % Byte.SIZE));
      script.command(forward, PacketizerForward.CODE);
    }
    return script.build();
  }
}
