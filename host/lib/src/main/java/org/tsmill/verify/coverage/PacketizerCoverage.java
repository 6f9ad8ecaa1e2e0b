package org.tsmill.verify.coverage;

import static org.tsmill.ts.Packet.BODY_SIZE;

import java.util.List;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract;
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
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;
import org.tsmill.ts.Pid;
import org.tsmill.verify.lockstep.MessageLayout;

/** The packetizer's functional coverage. A cross has {@link #LENGTHS} bins for each other value. */
final class PacketizerCoverage extends EngineCoverage {
  private static final int LENGTHS = BODY_SIZE + 1;
  private static final int OPCODES = PacketizerForward.CODE + 1;
  private static final List<Integer> PES_HEADERS = List.of(9, 12, 14, 17, 19, 22);
  private static final int CRC_SIZES = 5;

  /** A PCR wraps when its base goes from within this of its end to below this. */
  private static final long NEAR_WRAP = 1 << 24;

  private final int streams;
  private final Bins accepted = row(new Bins("commands", OPCODES, PacketizerCoverage::opcode));
  private final Bins rejected;
  private final Bins runs =
      row(
          new Bins(
              "RUN: last packet's payload", LENGTHS, size -> size == 0 ? Bins.NONE : "" + size));
  private final Bins packets = row(new Bins("PACKET: payload", LENGTHS, size -> "" + size));
  private final Bins pes =
      row(
          new Bins(
              "PES: header x payload", PES_HEADERS.size() * LENGTHS, PacketizerCoverage::pesLabel));
  private final Bins sections =
      row(
          new Bins(
              "SECTION: start x CRC x length",
              2 * CRC_SIZES * LENGTHS,
              PacketizerCoverage::sectionLabel));
  private final Bins flags =
      row(
          new Bins(
              "adaptation flags, PACKET and PES",
              16,
              bin -> opcode(PacketizerPacket.CODE + bin / 8) + " " + bin % 8));
  private final Bins forwards =
      row(
          new Bins(
              "FORWARD: control x keep x restamp",
              16,
              bin -> bin / 4 + "/" + bin / 2 % 2 + "/" + bin % 2));
  private final Bins limits =
      row(
          new Bins(
              "wraps and limits",
              "counter wraps",
              "PCR wraps",
              "PCR restamped",
              "longest PES_packet_length",
              "PES_packet_length overflows",
              "longest RUN",
              "most nulls",
              "last stream"));

  private final Bins parity =
      new Bins(
          "parity",
          "on",
          "asked for too late",
          "asked for again",
          "off after a reset",
          "null packets",
          "other packets");

  private int packetSize = Packet.SIZE;
  private boolean first;
  private int lastHeader;
  private long lastPcrBase;

  PacketizerCoverage(int streams, boolean hasParityEncoder) {
    this.streams = streams;
    rejected =
        row(
            new Bins(
                "rejected commands",
                OPCODES + 1,
                code -> canBeRejected(code, streams) ? opcode(code) : Bins.NONE));
    if (hasParityEncoder) {
      row(parity);
    }
  }

  @Override
  public void beginPackets(int size) {
    parity.hitIf(size > Packet.SIZE, "on");
    parity.hitIf(size < packetSize, "off after a reset");
    packetSize = size;
    first = true;
  }

  @Override
  public void observe(
      byte[] command, int offset, boolean refused, byte[] output, int from, int to) {
    long word = Words.get(command, offset);
    int code = Math.min(Contract.CODE.get(word), OPCODES);
    (refused ? rejected : accepted).hit(code);
    observeParity(word, to > from);
    if (code == PacketizerOffset.CODE) {
      lastPcrBase = 0;
    }
    if (refused || code < PacketizerNulls.CODE) {
      return;
    }
    limits.hitIf(PacketizerRun.NULLS.get(word) == PacketizerRun.NULLS.max(), "most nulls");
    if (code == PacketizerNulls.CODE) {
      return;
    }
    limits.hitIf(PacketizerRun.STREAM.get(word) == streams - 1, "last stream");
    int last = to - packetSize;
    int header = (int) BigEndian.get(output, last, Packet.HEADER_SIZE);
    limits.hitIf(
        (lastHeader & 0xF) == 0xF && (header & 0x1FFF0F) == (lastHeader & 0x1FFF00),
        "counter wraps");
    lastHeader = header;
    if (code == PacketizerForward.CODE) {
      forwards.hit(
          PacketizerForward.CONTROL.get(word) * 4
              + PacketizerForward.KEEP_COUNTER.get(word) * 2
              + PacketizerForward.RESTAMP.get(word));
      long sentPcr = BigEndian.get(command, offset + Words.BYTES + 2, 6);
      limits.hitIf(sentPcr != BigEndian.get(output, last + 6, 6), "PCR restamped");
    } else if (code == PacketizerSection.CODE) {
      int form =
          PacketizerSection.START.get(word) * CRC_SIZES + PacketizerSection.CRC_BYTES.get(word);
      sections.hit(form * LENGTHS + PacketizerSection.LENGTH.get(word));
    } else {
      observeBuilt(command, offset, output, last);
    }
  }

  private void observeParity(long word, boolean sends) {
    int code = Contract.CODE.get(word);
    boolean on = packetSize > Packet.SIZE;
    boolean asksLater = !first && code == PacketizerNop.CODE && PacketizerNop.PARITY.isSet(word);
    parity.hitIf(asksLater, on ? "asked for again" : "asked for too late");
    parity.hitIf(on && sends, code == PacketizerNulls.CODE ? "null packets" : "other packets");
    first = false;
  }

  /** The last packet of a RUN, PACKET or PES. */
  private void observeBuilt(byte[] command, int offset, byte[] output, int packet) {
    long word = Words.get(command, offset);
    int code = Contract.CODE.get(word);
    boolean adapted = ((output[packet + 3] >> 4) & Packet.HAS_ADAPTATION) != 0;
    int adaptation = adapted ? 1 + BigEndian.u8(output, packet + 4) : 0;
    int payload = BODY_SIZE - adaptation;
    if (code == PacketizerRun.CODE) {
      runs.hit(payload);
      limits.hitIf(PacketizerRun.LENGTH.get(word) == PacketizerRun.LENGTH.max(), "longest RUN");
      return;
    }
    int set = adaptation > 1 ? BigEndian.u8(output, packet + 5) : 0;
    flags.hit((code - PacketizerPacket.CODE) * 8 + (set >> 6) * 2 + ((set >> 4) & 1));
    if ((set & Packet.HAS_PCR) != 0) {
      long base = BigEndian.get(output, packet + 6, 5) >> 7;
      limits.hitIf(
          lastPcrBase > PacketizerOffset.BASE.max() - NEAR_WRAP && base < NEAR_WRAP, "PCR wraps");
      lastPcrBase = base;
    }
    if (code == PacketizerPacket.CODE) {
      packets.hit(payload);
      return;
    }
    int start = packet + Packet.SIZE - payload;
    int header = Pes.FIXED_HEADER_SIZE + BigEndian.u8(output, start + 8);
    pes.hit(PES_HEADERS.indexOf(header) * LENGTHS + payload - header);
    int length = BigEndian.u16(output, start + 4);
    limits.hitIf(length == Pes.MAX_LENGTH, "longest PES_packet_length");
    boolean bounded = PacketizerPes.SIZE.isSet(Words.get(command, offset + Words.BYTES));
    limits.hitIf(bounded && length == 0, "PES_packet_length overflows");
  }

  private static boolean canBeRejected(int code, int streams) {
    return switch (code) {
      case PacketizerNop.CODE, PacketizerNulls.CODE -> false;
      case PacketizerStream.CODE, PacketizerForward.CODE -> streams < Pid.COUNT;
      default -> true;
    };
  }

  private static String opcode(int code) {
    return MessageLayout.ofCommand(Kind.PACKETIZER, code).name();
  }

  private static String pesLabel(int bin) {
    int header = PES_HEADERS.get(bin / LENGTHS);
    return header + bin % LENGTHS > BODY_SIZE ? Bins.NONE : header + "+" + bin % LENGTHS;
  }

  private static String sectionLabel(int bin) {
    int start = bin / LENGTHS / CRC_SIZES;
    int crc = bin / LENGTHS % CRC_SIZES;
    int length = bin % LENGTHS;
    return start + crc + length > BODY_SIZE ? Bins.NONE : start + "+" + length + "+" + crc;
  }
}
