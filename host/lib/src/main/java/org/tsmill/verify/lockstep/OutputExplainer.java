package org.tsmill.verify.lockstep;

import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.ts.Packet;

/** Follows an engine's output, a packet or record at a time, so that it can explain a wrong one. */
interface OutputExplainer {
  static OutputExplainer of(Kind kind) {
    return kind == Kind.PACKETIZER ? new PacketExplainer(Packet.SIZE) : new RecordExplainer();
  }

  /** The reference has taken a command, and has now counted {@code packets}. */
  default void issued(long command, long packets) {}

  /** The size of the message at {@code offset} of the reference's output. */
  int sizeAt(ByteQueue expected, int offset);

  /** How much of a message must have come, to explain a difference at byte {@code at}. */
  int wanted(int at);

  /** Steps over that message, on which both sides agree. */
  void pass(ByteQueue expected, int offset);

  /** Names the message that is due: the first of {@code expected}, which may be empty. */
  String place(ByteQueue expected);

  /** Names a message, of which there may be only a part. */
  String describe(byte[] message);

  /** Explains how the message that is due differs from {@code actual}, first at byte {@code at}. */
  Finding explain(ByteQueue expected, byte[] actual, int at, long outputByte);
}
