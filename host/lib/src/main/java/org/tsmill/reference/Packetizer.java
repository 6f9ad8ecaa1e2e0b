package org.tsmill.reference;

import static org.tsmill.ts.Packet.BODY_SIZE;
import static org.tsmill.ts.Packet.HAS_ADAPTATION;
import static org.tsmill.ts.Packet.HAS_PAYLOAD;
import static org.tsmill.ts.Packet.HEADER_SIZE;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Batch;
import org.tsmill.device.wire.Contract;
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
import org.tsmill.device.wire.MessageAssembler;
import org.tsmill.device.wire.MessageSize;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Crc32;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/** Commands in, packets out, as docs/packetizer.md says. Each command returns false if rejected. */
final class Packetizer extends MessageAssembler implements Engine {
  private static final int UNIT_START = 0x40;
  private static final long PLAIN_FORWARD =
      PacketizerForward.CODE
          | PacketizerForward.CONTROL.of(HAS_PAYLOAD)
          | PacketizerForward.KEEP_COUNTER.of(1);
  private static final long FORWARD_VARIES =
      PacketizerForward.STREAM.of(-1)
          | PacketizerForward.NULLS.of(-1)
          | PacketizerForward.COUNTER.of(-1);
  private static final int COUNTER_SHIFT = PacketizerForward.COUNTER.low();
  private static final int NULLS_AT_ONCE = 32;
  private static final byte[] NULL_PACKETS = new byte[NULLS_AT_ONCE * Packet.SIZE];

  static {
    Arrays.fill(NULL_PACKETS, (byte) 0xFF);
    for (int at = 0; at < NULL_PACKETS.length; at += Packet.SIZE) {
      BigEndian.put(NULL_PACKETS, at, HEADER_SIZE, Packet.SYNC_BYTE << 24 | Pid.NULL << 8 | 0x10);
    }
  }

  private final int[] pids;
  private final int[] counters;
  private final long[] offsets;
  private final SlotClock clock = new SlotClock();
  private final Batch batch;
  private final byte[] out;
  private final boolean hasParityEncoder;
  private Batch.Destination destination;
  private boolean begun;
  private int crc = Crc32.INITIAL;
  private long packets;
  private long rejects;

  Packetizer(int streams, boolean hasParityEncoder, OutputStream output) {
    this.hasParityEncoder = hasParityEncoder;
    destination = output::write;
    pids = new int[streams];
    counters = new int[streams];
    offsets = new long[streams];
    batch = new Batch((bytes, offset, length) -> destination.write(bytes, offset, length));
    out = batch.bytes();
  }

  @Override
  public Counters drain() throws IOException {
    batch.flush();
    return new Counters(packets, rejects, 0);
  }

  @Override
  protected int sizeOf(long word) {
    return MessageSize.ofPacketizerCommand(word);
  }

  @Override
  protected void accept(long word, byte[] in, int offset) throws IOException {
    int next = offset + Words.BYTES;
    int stream = PacketizerStream.STREAM.get(word);
    boolean exists = stream < pids.length;
    boolean done =
        switch (Contract.CODE.get(word)) {
          case PacketizerNop.CODE -> begun || chooseParity(word);
          case PacketizerClock.CODE -> setClock(word, Words.get(in, next));
          case PacketizerStream.CODE -> exists && bind(word, stream);
          case PacketizerOffset.CODE -> exists && setOffset(word, stream);
          case PacketizerNulls.CODE -> sendNulls(word);
          case PacketizerRun.CODE -> exists && sendRun(word, stream, in, next);
          case PacketizerPacket.CODE -> exists && sendPacket(word, stream, in, next);
          case PacketizerPes.CODE -> exists && sendPes(word, stream, in, next);
          case PacketizerSection.CODE -> exists && sendSection(word, stream, in, next);
          case PacketizerForward.CODE -> exists && forward(word, stream, in, next);
          default -> false;
        };
    if (!done) {
      rejects++;
    }
    begun = true;
  }

  /** The short way for a remux: the FORWARD commands that differ from this one only in counters. */
  @Override
  protected int acceptFrom(long word, byte[] in, int offset, int size, int end) throws IOException {
    accept(word, in, offset);
    int next = offset + size;
    if ((word & ~FORWARD_VARIES) != PLAIN_FORWARD
        || PacketizerForward.STREAM.get(word) >= pids.length) {
      return next;
    }
    int stream = PacketizerForward.STREAM.get(word);
    long alike = PLAIN_FORWARD | PacketizerForward.STREAM.of(stream);
    int most = Math.min((end - next) / size, batch.room() / Packet.SIZE);
    int count = 0;
    for (long counter = counters[stream]; count < most; count++, counter++) {
      if (Words.get(in, next + count * size) != (alike | ((counter & 0xF) << COUNTER_SHIFT))) {
        break;
      }
    }
    fill(
        batch.claim(count * Packet.SIZE),
        pids[stream],
        counters[stream],
        in,
        next + Words.BYTES,
        size,
        count);
    counters[stream] += count;
    endSlots(count);
    return next + count * size;
  }

  private boolean chooseParity(long word) {
    if (MessageSize.ofPacketsAfter(word, hasParityEncoder) == Packet.SIZE_WITH_PARITY) {
      destination = new ParityEncoder(destination);
    }
    return true;
  }

  private boolean setClock(long word, long second) {
    int extension = PacketizerClock.EXTENSION.get(word);
    long numerator = PacketizerClock.NUMERATOR.getLong(word);
    long denominator = PacketizerClock.DENOMINATOR.getLong(second);
    if (extension >= Clock.RATIO || numerator >= denominator) {
      return false;
    }
    long whole = PacketizerClock.BASE.getLong(word) * Clock.RATIO + extension;
    clock.setSlot(whole, numerator, denominator);
    return true;
  }

  private boolean bind(long word, int stream) {
    pids[stream] = PacketizerStream.PID.get(word);
    counters[stream] = PacketizerStream.COUNTER.get(word);
    return true;
  }

  private boolean setOffset(long word, int stream) {
    int extension = PacketizerOffset.EXTENSION.get(word);
    if (extension >= Clock.RATIO) {
      return false;
    }
    offsets[stream] = PacketizerOffset.BASE.getLong(word) * Clock.RATIO + extension;
    return true;
  }

  private boolean sendNulls(long word) throws IOException {
    for (int left = PacketizerNulls.NULLS.get(word); left > 0; left -= NULLS_AT_ONCE) {
      int count = Math.min(left, NULLS_AT_ONCE);
      int size = count * Packet.SIZE;
      System.arraycopy(NULL_PACKETS, 0, out, batch.claim(size), size);
      endSlots(count);
    }
    return true;
  }

  private boolean sendRun(long word, int stream, byte[] in, int data) throws IOException {
    int length = PacketizerRun.LENGTH.get(word);
    if (length == 0) {
      return false;
    }
    sendNulls(word);
    int full = length / BODY_SIZE;
    int rest = length % BODY_SIZE;
    fill(
        batch.claim(full * Packet.SIZE), pids[stream], counters[stream], in, data, BODY_SIZE, full);
    counters[stream] += full;
    endSlots(full);
    if (rest > 0) {
      System.arraycopy(in, data + length - rest, out, open(stream, 0, 0, rest), rest);
      endSlots(1);
    }
    return true;
  }

  /** Writes packets that hold nothing but data. */
  private void fill(int first, int pid, int counter, byte[] in, int data, int stride, int count) {
    for (int i = 0; i < count; i++) {
      int at = first + i * Packet.SIZE;
      writeHeader(at, pid, HAS_PAYLOAD, counter + i);
      System.arraycopy(in, data + i * stride, out, at + HEADER_SIZE, BODY_SIZE);
    }
  }

  private boolean sendPacket(long word, int stream, byte[] in, int data) throws IOException {
    int length = PacketizerPacket.LENGTH.get(word);
    int flags = adaptationFlags(word);
    if (!fits(flags, length)) {
      return false;
    }
    sendNulls(word);
    System.arraycopy(in, data, out, open(stream, 0, flags, length), length);
    endSlots(1);
    return true;
  }

  private boolean sendPes(long word, int stream, byte[] in, int second) throws IOException {
    PesHeader header =
        new PesHeader(word, Words.get(in, second), Words.get(in, second + Words.BYTES));
    int length = PacketizerPes.LENGTH.get(word);
    int flags = adaptationFlags(word);
    if (!header.isValid() || !fits(flags, header.size() + length)) {
      return false;
    }
    sendNulls(word);
    int at = header.write(out, open(stream, UNIT_START, flags, header.size() + length));
    System.arraycopy(in, second + 2 * Words.BYTES, out, at, length);
    endSlots(1);
    return true;
  }

  private boolean sendSection(long word, int stream, byte[] in, int data) throws IOException {
    int length = PacketizerSection.LENGTH.get(word);
    int pointer = PacketizerSection.START.get(word);
    int crcBytes = PacketizerSection.CRC_BYTES.get(word);
    if (crcBytes > Crc32.SIZE || pointer + length + crcBytes > BODY_SIZE) {
      return false;
    }
    sendNulls(word);
    int at = open(stream, pointer * UNIT_START, 0, BODY_SIZE);
    Arrays.fill(out, at, at + BODY_SIZE, (byte) 0xFF);
    if (pointer == 1) {
      out[at++] = 0;
      crc = Crc32.INITIAL;
    }
    System.arraycopy(in, data, out, at, length);
    crc = Crc32.update(crc, in, data, data + length);
    for (int i = 0; i < crcBytes; i++) {
      out[at + length + i] = (byte) (crc >>> 24);
      crc <<= 8;
    }
    endSlots(1);
    return true;
  }

  private boolean forward(long word, int stream, byte[] in, int data) throws IOException {
    sendNulls(word);
    int control = PacketizerForward.CONTROL.get(word);
    if (PacketizerForward.KEEP_COUNTER.isSet(word)) {
      counters[stream] = PacketizerForward.COUNTER.get(word) + 1 - (control & HAS_PAYLOAD);
    }
    int indicators =
        PacketizerForward.ERROR.get(word) << 7
            | PacketizerForward.UNIT_START.get(word) << 6
            | PacketizerForward.PRIORITY.get(word) << 5;
    int body = header(stream, indicators, PacketizerForward.SCRAMBLING.get(word) << 2 | control);
    System.arraycopy(in, data, out, body, BODY_SIZE);
    if (PacketizerForward.RESTAMP.isSet(word)
        && (control & HAS_ADAPTATION) != 0
        && BigEndian.u8(out, body) >= 7
        && (out[body + 1] & Packet.HAS_PCR) != 0) {
      stampPcr(stream, body + 2);
    }
    endSlots(1);
    return true;
  }

  private static int adaptationFlags(long word) {
    return PacketizerPacket.DISCONTINUITY.get(word) * Packet.DISCONTINUITY
        | PacketizerPacket.RANDOM_ACCESS.get(word) * Packet.RANDOM_ACCESS
        | PacketizerPacket.PCR.get(word) * Packet.HAS_PCR;
  }

  private static boolean fits(int flags, int payloadSize) {
    return Packet.adaptationSize((flags & Packet.HAS_PCR) != 0, flags != 0) + payloadSize
        <= BODY_SIZE;
  }

  /** Writes a packet up to its payload, and returns where that goes. */
  private int open(int stream, int indicators, int flags, int payloadSize) throws IOException {
    int adaptation = BODY_SIZE - payloadSize;
    int control = (adaptation > 0 ? HAS_ADAPTATION : 0) | (payloadSize > 0 ? HAS_PAYLOAD : 0);
    int body = header(stream, indicators, control);
    if (adaptation > 0) {
      Arrays.fill(out, body, body + adaptation, (byte) 0xFF);
      out[body] = (byte) (adaptation - 1);
    }
    if (adaptation > 1) {
      out[body + 1] = (byte) flags;
    }
    if ((flags & Packet.HAS_PCR) != 0) {
      stampPcr(stream, body + 2);
    }
    return body + adaptation;
  }

  /** Starts a packet, and returns where its body goes. {@code controls} is byte 3's high half. */
  private int header(int stream, int indicators, int controls) throws IOException {
    int counter = (controls & HAS_PAYLOAD) != 0 ? counters[stream]++ : counters[stream] - 1;
    int at = batch.claim(Packet.SIZE);
    writeHeader(at, indicators << 8 | pids[stream], controls, counter);
    return at + HEADER_SIZE;
  }

  private void writeHeader(int at, int indicatorsAndPid, int controls, int counter) {
    out[at] = Packet.SYNC_BYTE;
    out[at + 1] = (byte) (indicatorsAndPid >> 8);
    out[at + 2] = (byte) indicatorsAndPid;
    out[at + 3] = (byte) (controls << 4 | (counter & 0xF));
  }

  private void stampPcr(int stream, int at) {
    long pcr = Clock.SYSTEM.wrap(clock.now() + offsets[stream]);
    BigEndian.put(out, at, 6, (pcr / Clock.RATIO) << 15 | 0x3F << 9 | pcr % Clock.RATIO);
  }

  private void endSlots(int count) {
    clock.advance(count);
    packets += count;
  }
}
