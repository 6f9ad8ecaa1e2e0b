package org.tsmill.remux;

import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.stream;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.tsmill.testing.TsBuilder;

/** A program that is made 40 ms at a time, with no null packets. Its PCR is on its video. */
final class Station {
  static final int PMT = 0x1000;
  static final int VIDEO = 0x100;
  static final int AUDIO = 0x101;
  static final long TICK = 1_080_000;

  /** How far the stamps lead the PCR of their tick, in 90 kHz ticks. */
  static final long VIDEO_LEAD = 45_000;

  static final long AUDIO_LEAD = 5400;

  final TsBuilder ts = new TsBuilder();
  long pcr;
  int ticks;
  IntUnaryOperator videoPackets = tick -> 3;
  private final int program;

  Station(int program, long firstPcr) {
    this.program = program;
    pcr = firstPcr;
  }

  Station tables() {
    ts.pat(program, PMT).pmt(PMT, program, VIDEO, stream(0x02, VIDEO), stream(0x03, AUDIO));
    return this;
  }

  /** So many ticks, with the tables in every fifth. */
  Station run(int count) {
    for (int i = 0; i < count; i++) {
      tick(0);
      if (ticks % 5 == 1) {
        tables();
      }
    }
    return this;
  }

  Station tick(int flags) {
    byte[] picture = filler(ticks * 31L + program, videoPackets.applyAsInt(ticks) * 184 - 22);
    ts.pes(VIDEO, flags, pcr % (300L << 33), pes(0xE0, pcr / 300 + VIDEO_LEAD, picture));
    ts.pes(AUDIO, pes(0xC0, pcr / 300 + AUDIO_LEAD, filler(-ticks * 31L - program, 170)));
    pcr += TICK;
    ticks++;
    return this;
  }

  /** Goes on from here with no packets, so that a long run keeps none. */
  Station continued() {
    Station next = new Station(program, pcr);
    next.ticks = ticks;
    for (int pid : List.of(0, PMT, VIDEO, AUDIO)) {
      List<Integer> packets = ts.packetsOf(pid);
      next.ts.counter(
          pid, packets.isEmpty() ? 0 : (ts.get(packets.get(packets.size() - 1))[3] + 1) & 0xF);
    }
    return next;
  }
}
