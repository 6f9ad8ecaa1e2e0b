package org.tsmill.verify.lockstep;

import static org.tsmill.io.support.Printable.counted;

import java.util.ArrayList;
import java.util.List;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Contract.RecordEnd;
import org.tsmill.device.wire.Contract.RecordJump;
import org.tsmill.device.wire.Contract.RecordLoss;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordSync;
import org.tsmill.device.wire.MessageSize;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/** Explains the demux's output. Packets are counted in the input, so dropped ones count too. */
final class RecordExplainer implements OutputExplainer {
  private int packetSize = Packet.SIZE;
  private long index;
  private long position;

  @Override
  public int sizeAt(ByteQueue expected, int offset) {
    return MessageSize.ofRecord(expected.word(offset));
  }

  @Override
  public int wanted(int at) {
    return Words.padded(at + 1);
  }

  @Override
  public void pass(ByteQueue expected, int offset) {
    long word = expected.word(offset);
    long distance = (RecordSync.POSITION.getLong(word) - position) & RecordSync.POSITION.max();
    switch (Contract.CODE.get(word)) {
      case RecordPacket.CODE -> move(1, packetSize);
      case RecordJump.CODE, RecordLoss.CODE -> move(distance / packetSize, distance);
      case RecordEnd.CODE -> move(-index, -position);
      case RecordSync.CODE -> {
        move(0, distance);
        packetSize = RecordSync.SIZE.get(word);
      }
      default -> {}
    }
  }

  /** The records of a packet come before its PACKET, which has the PID. */
  @Override
  public String place(ByteQueue expected) {
    for (int at = 0; at < expected.size(); at += sizeAt(expected, at)) {
      long word = expected.word(at);
      if (Contract.CODE.get(word) < RecordPacket.CODE) {
        break;
      }
      if (Contract.CODE.get(word) == RecordPacket.CODE) {
        String pid = Pid.text(RecordPacket.PID.get(word));
        return "packet " + index + " (input byte " + position + "), PID " + pid;
      }
    }
    return "after " + counted(index, "packet");
  }

  @Override
  public String describe(byte[] message) {
    return message.length < Words.BYTES
        ? counted(message.length, "byte")
        : MessageLayout.ofRecord(Words.get(message, 0)).describe(message);
  }

  @Override
  public Finding explain(ByteQueue expected, byte[] actual, int at, long outputByte) {
    byte[] record = expected.peek(sizeAt(expected, 0));
    MessageLayout layout = MessageLayout.ofRecord(Words.get(record, 0));
    String place = place(expected);
    String field = "PACKET data";
    long wanted = BigEndian.u8(record, at);
    long got = BigEndian.u8(actual, at);
    if (at >= Words.BYTES) {
      place += ", byte " + (Packet.SIZE - record.length + at);
      return new Finding(
          place,
          field,
          Finding.number(wanted),
          Finding.number(got),
          outputByte,
          Finding.dump(record, actual, at));
    }
    long difference = Words.get(record, 0) ^ Words.get(actual, 0);
    if (Contract.CODE.isSet(difference)) {
      return new Finding(
          place, "kind of record", describe(record), describe(actual), outputByte, List.of());
    }
    field = "reserved bits of " + layout.name();
    for (MessageLayout.Part part : layout.parts()) {
      if (part.field().isSet(Long.lowestOneBit(difference))) {
        field = layout.name() + "." + part.name();
        wanted = part.in(record);
        got = part.in(actual);
      }
    }
    List<String> context = new ArrayList<>();
    context.add(Finding.row("reference", describe(record)));
    context.add(Finding.row("device", describe(actual)));
    return new Finding(
        place, field, Finding.number(wanted), Finding.number(got), outputByte, context);
  }

  private void move(long packets, long bytes) {
    index += packets;
    position += bytes;
  }
}
