package org.tsmill.verify.stimulus;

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
import org.tsmill.verify.cases.BiasedRandom;
import org.tsmill.verify.cases.Case;
import org.tsmill.verify.cases.CaseBuilder;
import org.tsmill.verify.cases.Step;

/** Cases for a packetizer that has the parity encoder. No other case turns that on. */
public final class ParityCases {
  private static final long PARITY = PacketizerNop.CODE | PacketizerNop.PARITY.of(1);
  private static final long TWO_NULLS = PacketizerNulls.CODE | PacketizerNulls.NULLS.of(2);

  private ParityCases() {}

  /** Its own directed cases, and some of the {@code plain} ones with parity. */
  public static Map<String, Case> directed(Map<String, Case> plain) {
    Map<String, Case> cases = new LinkedHashMap<>();
    cases.put("turning parity on", turningOn());
    cases.put("parity of each byte", eachByte());
    for (String name : List.of("adaptation flags", "resets")) {
      cases.put(name + " with parity", turnOn(Objects.requireNonNull(plain.get(name)), () -> true));
    }
    return cases;
  }

  /** A random case, with parity after about a third of its resets, the one at its start too. */
  public static Case sometimes(Case plain, BiasedRandom random) {
    return turnOn(plain, () -> random.oneIn(3));
  }

  private static Case turnOn(Case plain, BooleanSupplier chosen) {
    CaseBuilder builder = new CaseBuilder(Kind.PACKETIZER);
    boolean first = true;
    for (Step step : plain.steps()) {
      if (first && chosen.getAsBoolean()) {
        builder.command(PARITY);
      }
      builder.add(step);
      first = step.isReset();
    }
    return builder.build().withStalls(plain.stalls());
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
    CaseBuilder builder = new CaseBuilder(Kind.PACKETIZER);
    for (int i = 0; i < firsts.length; i++) {
      builder.command(firsts[i]).command(PARITY).command(TWO_NULLS);
      builder.command(PacketizerNop.CODE).command(PacketizerPacket.CODE).add(Step.DRAIN);
      builder.command(TWO_NULLS).add(Step.reset(i % 2 == 1, new byte[0]));
    }
    return builder.build();
  }

  /** One bit in a body of zeros shrinks to the lane and the weight that are wrong. */
  private static Case eachByte() {
    CaseBuilder builder = new CaseBuilder(Kind.PACKETIZER).command(PARITY);
    for (int at = 0; at < Packet.BODY_SIZE; at++) {
      byte[] forward = new byte[Words.BYTES + Packet.BODY_SIZE];
      forward[Words.BYTES + at] = (byte) (1 << (at / Words.BYTES % Byte.SIZE));
      builder.command(forward, PacketizerForward.CODE);
    }
    return builder.build();
  }
}
