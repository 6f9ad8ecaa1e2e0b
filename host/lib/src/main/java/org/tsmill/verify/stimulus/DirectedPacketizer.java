package org.tsmill.verify.stimulus;

import static org.tsmill.ts.Packet.BODY_SIZE;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract.PacketizerClock;
import org.tsmill.device.wire.Contract.PacketizerForward;
import org.tsmill.device.wire.Contract.PacketizerNop;
import org.tsmill.device.wire.Contract.PacketizerNulls;
import org.tsmill.device.wire.Contract.PacketizerOffset;
import org.tsmill.device.wire.Contract.PacketizerPacket;
import org.tsmill.device.wire.Contract.PacketizerPes;
import org.tsmill.device.wire.Contract.PacketizerRun;
import org.tsmill.device.wire.Contract.PacketizerSection;
import org.tsmill.device.wire.Contract.PacketizerStream;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;
import org.tsmill.ts.Pid;
import org.tsmill.verify.cases.BiasedRandom;
import org.tsmill.verify.cases.Case;
import org.tsmill.verify.cases.CaseBuilder;
import org.tsmill.verify.cases.Step;

/** The packetizer's directed cases. A sweep of lengths goes one past what fits. */
public final class DirectedPacketizer {
  /** The name of a case that is too long to run with stalls as well. */
  public static final String CLOCK_WRAP = "a full turn of the clock";

  private static final long STAMP = PacketizerPacket.CODE | PacketizerPacket.PCR.of(1);
  private static final long MOST_NULLS = PacketizerNulls.CODE | PacketizerNulls.NULLS.of(-1);

  private final BiasedRandom random = new BiasedRandom(1);
  private final CaseBuilder builder = new CaseBuilder(Kind.PACKETIZER);
  private final int streams;

  private DirectedPacketizer(int streams) {
    this.streams = streams;
  }

  /** By name, the short ones first. */
  public static Map<String, Case> cases(int streams) {
    Map<String, Consumer<DirectedPacketizer>> writers = new LinkedHashMap<>();
    writers.put("adaptation flags", DirectedPacketizer::adaptationFlags);
    writers.put("clock and offsets", DirectedPacketizer::clockAndOffsets);
    writers.put("forwarding", DirectedPacketizer::forwarding);
    writers.put("malformed commands", DirectedPacketizer::malformed);
    writers.put("payload lengths", DirectedPacketizer::payloadLengths);
    writers.put("PES headers", DirectedPacketizer::pesHeaders);
    writers.put("sections", DirectedPacketizer::sections);
    writers.put("streams", DirectedPacketizer::streams);
    writers.put("resets", DirectedPacketizer::resets);
    writers.put("longest commands", DirectedPacketizer::longest);
    writers.put(CLOCK_WRAP, DirectedPacketizer::clockWrap);
    Map<String, Case> cases = new LinkedHashMap<>();
    writers.forEach(
        (name, writer) -> {
          DirectedPacketizer directed = new DirectedPacketizer(streams);
          writer.accept(directed);
          cases.put(name, directed.builder.build());
        });
    return cases;
  }

  private void adaptationFlags() {
    bind(0, 0x100);
    for (int flags = 0; flags < 8; flags++) {
      long set = PacketizerPacket.PCR.of(1) * flags;
      for (int room : new int[] {0, 1, 2, 7, 8, 9, 100}) {
        builder.command(PacketizerPacket.CODE | set | PacketizerPacket.LENGTH.of(BODY_SIZE - room));
        builder.command(
            PacketizerPes.CODE
                | set
                | PacketizerPes.LENGTH.of(BODY_SIZE - Pes.FIXED_HEADER_SIZE - room));
      }
      builder.command(PacketizerPacket.CODE | set).add(Step.DRAIN);
    }
  }

  private void clockAndOffsets() {
    long widest = PacketizerClock.DENOMINATOR.max();
    long[][] slots = {
      {0, 0, 0, 1},
      {0, 299, 1, 2},
      {1, 1, 2, 3},
      {0xFFFF, 299, widest - 1, widest},
      {7, 150, widest / 2, widest}
    };
    for (long[] slot : slots) {
      clock(slot[0], slot[1], slot[2], slot[3]);
      for (int i = 0; i < 7; i++) {
        builder.command(STAMP | PacketizerPacket.NULLS.of(i % 3));
      }
    }
    clock(0xFFFF, 0, 0, 1);
    for (int bit = 0; bit < PacketizerOffset.BASE.width(); bit++) {
      offset(0, 1L << bit, 1L << (bit % 9));
      builder.command(STAMP);
    }
    // The clock is near 2^22 by now, so these PCRs cross the wrap.
    offset(0, -(1L << 22), Clock.RATIO - 1);
    for (int i = 0; i < 32; i++) {
      builder.command(STAMP);
    }
  }

  private void forwarding() {
    clock(3, 7, 1, 3);
    for (int form = 0; form < 16; form++) {
      long word =
          PacketizerForward.CODE
              | PacketizerForward.CONTROL.of(form / 4)
              | PacketizerForward.KEEP_COUNTER.of(form / 2)
              | PacketizerForward.RESTAMP.of(form);
      for (int adaptation : new int[] {0, 6, 7, 8, 128, 183}) {
        for (int flags : new int[] {Packet.HAS_PCR, ~Packet.HAS_PCR}) {
          byte[] body = random.bytes(Words.BYTES + BODY_SIZE);
          body[Words.BYTES] = (byte) adaptation;
          body[Words.BYTES + 1] = (byte) flags;
          long header =
              PacketizerForward.ERROR.of(1) * random.below(32)
                  | PacketizerForward.COUNTER.of(random.word());
          builder.command(body, word | header);
        }
      }
      run(0, 1);
    }
  }

  /** After each, a packet shows that nothing has changed. */
  private void malformed() {
    for (int code = PacketizerForward.CODE + 1; code < 16; code++) {
      builder.command((random.word() << 4) | code).command(STAMP);
    }
    builder.command((random.word() << 4) | PacketizerNop.CODE).command(STAMP);
    for (long[] slot :
        new long[][] {{300, 0, 1}, {511, 0, 1}, {1, 0, 0}, {1, 5, 5}, {1, 1L << 31, 5}}) {
      clock(1, slot[0], slot[1], slot[2]);
      offset(0, 9, slot[0]);
      builder.command(STAMP).command(STAMP);
    }
    long[] words = {
      PacketizerRun.CODE,
      PacketizerPacket.CODE | PacketizerPacket.LENGTH.of(255),
      PacketizerPes.CODE | PacketizerPes.LENGTH.of(255),
      PacketizerPes.CODE | PacketizerPes.HAS_DTS.of(1),
      PacketizerSection.CODE | PacketizerSection.CRC_BYTES.of(5),
      PacketizerSection.CODE | PacketizerSection.CRC_BYTES.of(4) | PacketizerSection.LENGTH.of(255)
    };
    for (long word : words) {
      builder.command(word | PacketizerRun.NULLS.of(2)).add(Step.DRAIN).command(STAMP);
    }
    for (int absent = streams; absent < Pid.COUNT; absent *= 2) {
      for (int code = PacketizerStream.CODE; code <= PacketizerForward.CODE; code++) {
        builder
            .command(code | PacketizerRun.STREAM.of(absent) | PacketizerRun.LENGTH.of(9))
            .command(STAMP);
      }
    }
  }

  private void payloadLengths() {
    for (int length = 0; length <= BODY_SIZE + 1; length++) {
      builder.command(PacketizerPacket.CODE | PacketizerPacket.LENGTH.of(length));
      builder.command(STAMP | PacketizerPacket.LENGTH.of(length));
      run(0, length);
      run(0, BODY_SIZE + length);
    }
  }

  private void pesHeaders() {
    for (int form : new int[] {0, 1, 3, 4, 5, 7}) {
      long word = PacketizerPes.CODE | PacketizerPes.HAS_PTS.of(1) * form;
      int header = Pes.headerSize((form & 1) != 0, (form & 2) != 0, (form & 4) != 0);
      int largest = Pes.MAX_LENGTH + Pes.SHORT_HEADER_SIZE - header;
      for (int length = 0; length <= BODY_SIZE + 1 - header; length++) {
        long names =
            PacketizerPes.STREAM_ID.of(random.word())
                | PacketizerPes.EXTENSION.of(random.word())
                | PacketizerPes.ALIGNED.of(random.word());
        int size =
            random.oneOf(0, 1, largest, largest + 1, 1 << random.below(16), random.below(largest));
        builder.command(
            word | names | PacketizerPes.LENGTH.of(length),
            PacketizerPes.PTS.of(random.word()) | PacketizerPes.SIZE.of(size),
            random.word());
      }
    }
  }

  private void sections() {
    for (int length = 0; length <= BODY_SIZE + 1; length++) {
      for (int crc = 0; crc <= 4; crc++) {
        long word =
            PacketizerSection.CODE
                | PacketizerSection.LENGTH.of(length)
                | PacketizerSection.CRC_BYTES.of(crc);
        builder.command(word).command(word | PacketizerSection.START.of(1));
      }
    }
  }

  /** Streams that differ in one bit of their number must not share a PID, counter or offset. */
  private void streams() {
    for (int round = 0; round < 2; round++) {
      for (int bit = 0; bit <= Integer.numberOfTrailingZeros(streams); bit++) {
        for (int stream : new int[] {(1 << bit) % streams, (1 << bit) - 1}) {
          builder.command(STAMP | PacketizerPacket.STREAM.of(stream));
          bind(stream, random.below(Pid.COUNT));
          offset(stream, random.word(), random.below(Clock.RATIO));
          run(stream, 2 * BODY_SIZE);
        }
      }
    }
  }

  /** Each reset comes a little later. What follows it shows whether any state is left. */
  private void resets() {
    byte[] pes = random.bytes(3 * Words.BYTES + 100);
    Words.put(
        pes, 0, PacketizerPes.CODE | PacketizerPes.HAS_PTS.of(1) | PacketizerPes.LENGTH.of(100));
    long crc =
        PacketizerSection.CODE | PacketizerSection.LENGTH.of(3) | PacketizerSection.CRC_BYTES.of(2);
    for (int cut = 0; cut < pes.length; cut += 7) {
      clock(5, 299, 2, 3);
      bind(streams - 1, 0x1ABC);
      offset(streams - 1, -1, 1);
      builder.command(crc | PacketizerSection.NULLS.of(cut % 3));
      run(streams - 1, 1 + 3 * cut);
      builder.add(Step.reset(cut % 2 == 1, Arrays.copyOf(pes, cut)));
      builder.command(crc).command(STAMP | PacketizerPacket.STREAM.of(streams - 1)).command(STAMP);
      builder.add(Step.DRAIN);
    }
  }

  private void longest() {
    builder.command(MOST_NULLS).command(PacketizerNulls.CODE);
    builder.command(PacketizerRun.CODE | PacketizerRun.NULLS.of(512) | PacketizerRun.LENGTH.of(-1));
    for (int bit = 8; bit < PacketizerRun.LENGTH.width(); bit++) {
      run(0, 1 << bit);
    }
  }

  /** Even at the longest slot, the clock takes 2^17 packets to come round. */
  private void clockWrap() {
    clock(0xFFFF, Clock.RATIO - 1, 1, 3);
    for (int i = 0; i <= 1 << 7; i++) {
      builder.command(MOST_NULLS).command(STAMP);
    }
  }

  private void clock(long base, long extension, long numerator, long denominator) {
    builder.command(
        PacketizerClock.CODE
            | PacketizerClock.BASE.of(base)
            | PacketizerClock.EXTENSION.of(extension)
            | PacketizerClock.NUMERATOR.of(numerator),
        denominator);
  }

  private void bind(int stream, int pid) {
    builder.command(
        PacketizerStream.CODE
            | PacketizerStream.STREAM.of(stream)
            | PacketizerStream.PID.of(pid)
            | PacketizerStream.COUNTER.of(random.word()));
  }

  private void offset(int stream, long base, long extension) {
    builder.command(
        PacketizerOffset.CODE
            | PacketizerOffset.STREAM.of(stream)
            | PacketizerOffset.BASE.of(base)
            | PacketizerOffset.EXTENSION.of(extension));
  }

  private void run(int stream, int length) {
    builder.command(
        PacketizerRun.CODE | PacketizerRun.STREAM.of(stream) | PacketizerRun.LENGTH.of(length));
  }
}
