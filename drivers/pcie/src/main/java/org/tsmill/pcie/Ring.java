package org.tsmill.pcie;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.tsmill.device.wire.Words;
import org.tsmill.pcie.DmaContract.DmaIdentity;

/**
 * The memory of one ring: its descriptors, and a buffer for each. A channel's memory is a page with
 * both rings, the input buffers, and the output buffers. Indices count on without wrapping.
 */
final class Ring {
  static final int SIZE = DmaIdentity.RING_SIZE;
  static final int BUFFER_BYTES = 16 * 1024;

  private static final int PAGE = 4096;
  private static final int DESCRIPTOR_BYTES = 2 * Words.BYTES;

  /** The memory that one engine locks: 1 MiB and a page. */
  static final int CHANNEL_BYTES = PAGE + 2 * SIZE * BUFFER_BYTES;

  private static final VarHandle WORDS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final Card.Memory memory;
  private final int firstSlot;

  private Ring(Card.Memory memory, int firstSlot) {
    this.memory = memory;
    this.firstSlot = firstSlot;
  }

  static Ring input(Card.Memory memory) {
    return new Ring(memory, 0);
  }

  static Ring output(Card.Memory memory) {
    return new Ring(memory, SIZE);
  }

  /** Writes a descriptor: this first word, and its buffer's address. */
  void describe(long index, long word) {
    memory.bytes().putLong(descriptor(index), word);
    memory.bytes().putLong(descriptor(index) + Words.BYTES, memory.busAddress() + buffer(index));
  }

  /** A descriptor's first word. Its buffer is read no earlier than this. */
  long firstWord(long index) {
    return (long) WORDS.getAcquire(memory.bytes(), descriptor(index));
  }

  void put(long index, int position, byte[] bytes, int offset, int length) {
    memory.bytes().put(buffer(index) + position, bytes, offset, length);
  }

  void get(long index, int position, byte[] bytes, int length) {
    memory.bytes().get(buffer(index) + position, bytes, 0, length);
  }

  private int descriptor(long index) {
    return slot(index) * DESCRIPTOR_BYTES;
  }

  private int buffer(long index) {
    return PAGE + slot(index) * BUFFER_BYTES;
  }

  private int slot(long index) {
    return firstSlot + (int) (index % SIZE);
  }
}
