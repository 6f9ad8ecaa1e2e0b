package org.tsmill.verify.lockstep;

import static org.tsmill.io.support.Printable.counted;

import java.util.ArrayList;
import java.util.List;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/** Explains the packetizer's output. */
final class PacketExplainer implements OutputExplainer {
  /** For each command with packets still due: the count after its last, and its first word. */
  private final ByteQueue origins = new ByteQueue();

  private final int size;
  private long issued;
  private long passed;

  /** For packets of {@code size} bytes, with any parity. */
  PacketExplainer(int size) {
    this.size = size;
  }

  @Override
  public void issued(long command, long packets) {
    if (packets > issued) {
      origins.writeWord(packets);
      origins.writeWord(command);
      issued = packets;
    }
  }

  @Override
  public int sizeAt(ByteQueue expected, int offset) {
    return size;
  }

  @Override
  public int wanted(int at) {
    return size;
  }

  @Override
  public void pass(ByteQueue expected, int offset) {
    if (++passed == origins.word(0)) {
      origins.drop(2 * Words.BYTES);
    }
  }

  @Override
  public String place(ByteQueue expected) {
    return expected.size() == 0
        ? "after " + counted(passed, "packet")
        : "packet " + passed + ", PID " + pid(expected.peek(Packet.HEADER_SIZE));
  }

  @Override
  public String describe(byte[] message) {
    return message.length < size
        ? counted(message.length, "byte")
        : "a packet of PID " + pid(message);
  }

  @Override
  public Finding explain(ByteQueue expected, byte[] actual, int at, long outputByte) {
    byte[] packet = expected.peek(size);
    long command = origins.word(Words.BYTES);
    int bit = at * Byte.SIZE + Integer.numberOfLeadingZeros((packet[at] ^ actual[at]) & 0xFF) - 24;
    PacketFields.Span field = new PacketFields(packet, command).at(bit);
    List<String> context = new ArrayList<>(Finding.dump(packet, actual, at));
    context.add(Finding.row("command", MessageLayout.ofCommand(Kind.PACKETIZER, command).name()));
    return new Finding(
        place(expected) + ", byte " + at,
        field.name(),
        Finding.number(field.in(packet)),
        Finding.number(field.in(actual)),
        outputByte,
        context);
  }

  private static String pid(byte[] packet) {
    return Pid.text(BigEndian.u16(packet, 1) & Pid.NULL);
  }
}
