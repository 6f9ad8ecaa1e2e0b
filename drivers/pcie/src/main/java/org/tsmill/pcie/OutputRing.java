package org.tsmill.pcie;

import java.io.IOException;
import org.tsmill.device.wire.WholeUnits;
import org.tsmill.device.wire.Words;
import org.tsmill.pcie.DmaContract.DmaChannel;
import org.tsmill.pcie.DmaContract.DmaDescriptorFilled;
import org.tsmill.pcie.DmaContract.DmaDescriptorRoom;

/** Keeps every output buffer with the card, and passes on those that it has filled. */
final class OutputRing {
  private static final long ROOM =
      DmaDescriptorRoom.CODE | DmaDescriptorRoom.WORDS.of(Ring.BUFFER_BYTES / Words.BYTES);

  private final ChannelRegisters channel;
  private final Ring ring;
  private final WholeUnits output;
  private final byte[] copy = new byte[Ring.BUFFER_BYTES];
  private long taken;
  private long bytes;
  private boolean draining;

  OutputRing(ChannelRegisters channel, Ring ring, WholeUnits output) throws IOException {
    this.channel = channel;
    this.ring = ring;
    this.output = output;
    for (int i = 0; i < Ring.SIZE; i++) {
      ring.describe(i, ROOM);
    }
    channel.post(DmaChannel.OUTPUT_POSTED, Ring.SIZE);
  }

  void expectDrain() {
    draining = true;
  }

  /** Whether the buffer that the expected drain ends is still to come. */
  boolean draining() {
    return draining;
  }

  /** All output so far. */
  long bytes() {
    return bytes;
  }

  boolean hasFilled() {
    return ring.firstWord(taken) != ROOM;
  }

  /** Passes on the next buffer, which must be filled. The card has it back before it is written. */
  void passOn() throws IOException {
    long word = ring.firstWord(taken);
    boolean drained = draining && DmaDescriptorFilled.DRAINED.isSet(word);
    int length = Ring.BUFFER_BYTES;
    if (drained) {
      length = Math.min(length, DmaDescriptorFilled.BYTES.get(word));
    }
    long expected =
        DmaDescriptorFilled.CODE
            | DmaDescriptorFilled.DRAINED.flag(drained)
            | DmaDescriptorFilled.SEQUENCE.of(taken)
            | DmaDescriptorFilled.BYTES.of(length);
    if (word != expected) {
      throw channel.nonsense("it ended output buffer %d with 0x%016X".formatted(taken, word));
    }
    ring.get(taken, 0, copy, length);
    ring.describe(taken++, ROOM);
    channel.post(DmaChannel.OUTPUT_POSTED, taken + Ring.SIZE);
    draining &= !drained;
    bytes += length;
    output.write(copy, 0, length);
  }
}
