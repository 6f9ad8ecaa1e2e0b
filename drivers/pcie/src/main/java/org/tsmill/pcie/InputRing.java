package org.tsmill.pcie;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import org.tsmill.device.wire.Words;
import org.tsmill.pcie.DmaContract.DmaChannel;
import org.tsmill.pcie.DmaContract.DmaDescriptorData;
import org.tsmill.pcie.DmaContract.DmaDescriptorDrain;

/** Gathers commands in the buffer of the next descriptor, and posts them in whole words. */
final class InputRing {
  private static final int COUNT_MASK = 0xFF;

  /** A drain posts two descriptors, and leaves the start of a word in the buffer of a third. */
  private static final int SLOTS_FOR_DRAIN = 3;

  private final ChannelRegisters channel;
  private final Ring ring;
  private long posted;
  private long done;
  private int gathered;

  InputRing(ChannelRegisters channel, Ring ring) {
    this.channel = channel;
    this.ring = ring;
  }

  /** Whether {@link #add} or {@link #postDrain} may be called. */
  boolean hasRoom() {
    return posted - done <= Ring.SIZE - SLOTS_FOR_DRAIN;
  }

  boolean isEmpty() {
    return posted == done;
  }

  /** Takes as many of the bytes as fit in one buffer, and returns how many. */
  int add(byte[] commands, int offset, int length) throws IOException {
    int piece = Math.min(length, Ring.BUFFER_BYTES - gathered);
    ring.put(posted, gathered, commands, offset, piece);
    gathered += piece;
    if (gathered == Ring.BUFFER_BYTES) {
      describeWholeWords();
      channel.post(DmaChannel.INPUT_POSTED, posted);
    }
    return piece;
  }

  void postDrain() throws IOException {
    byte[] rest = new byte[gathered % Words.BYTES];
    ring.get(posted, gathered - rest.length, rest, rest.length);
    describeWholeWords();
    ring.describe(posted++, DmaDescriptorDrain.CODE);
    ring.put(posted, 0, rest, 0, rest.length);
    channel.post(DmaChannel.INPUT_POSTED, posted);
  }

  /** Takes back what the card has done with, and returns whether there was any. */
  boolean reclaim() throws IOException {
    int reading = channel.read(DmaChannel.INPUT_DONE);
    int count = (reading - (int) done) & COUNT_MASK;
    if (count > posted - done || (reading & ~COUNT_MASK) != 0) {
      throw channel.nonsense("it has done with descriptors that were never posted");
    }
    // A card that was reset reads 0, which may look like progress.
    channel.requireRunning();
    VarHandle.fullFence();
    done += count;
    return count > 0;
  }

  private void describeWholeWords() {
    int words = gathered / Words.BYTES;
    gathered %= Words.BYTES;
    if (words > 0) {
      ring.describe(posted++, DmaDescriptorData.CODE | DmaDescriptorData.WORDS.of(words));
    }
  }
}
