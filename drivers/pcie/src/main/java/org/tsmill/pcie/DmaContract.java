// Generated from hdl/dma.txt by scripts/contract. Do not edit.
package org.tsmill.pcie;

import org.tsmill.device.wire.Field;

/** The DMA engine's registers and descriptors. */
final class DmaContract {
  private DmaContract() {}

  public static final class DmaIdentity {
    private DmaIdentity() {}

    public static final int MAGIC = 0x414D4454;
    public static final int VERSION = 1;
    public static final int RING_SIZE = 32;
  }

  public static final class DmaRegister {
    private DmaRegister() {}

    public static final int ID = 0x100;
    public static final int VERSION = 0x104;
    public static final int INTERRUPT = 0x108;
    public static final int PACKETIZER = 0x200;
    public static final int DEMUX = 0x300;
  }

  public static final class DmaChannel {
    private DmaChannel() {}

    public static final int CONTROL = 0x00;
    public static final int STATE = 0x04;
    public static final int RINGS_LOW = 0x08;
    public static final int RINGS_HIGH = 0x0C;
    public static final int INPUT_POSTED = 0x10;
    public static final int INPUT_DONE = 0x14;
    public static final int OUTPUT_POSTED = 0x18;
  }

  public static final class DmaState {
    private DmaState() {}

    public static final int STOPPED = 0;
    public static final int RUNNING = 1;
    public static final int STOPPING = 2;
    public static final int BAD_DESCRIPTOR = 3;
    public static final int DESCRIPTOR_ERROR = 4;
    public static final int READ_ERROR = 5;
    public static final int WRITE_ERROR = 6;
  }

  public static final class DmaDescriptorData {
    private DmaDescriptorData() {}

    public static final int CODE = 1;
    public static final Field WORDS = new Field(16, 16);
  }

  public static final class DmaDescriptorDrain {
    private DmaDescriptorDrain() {}

    public static final int CODE = 2;
  }

  public static final class DmaDescriptorRoom {
    private DmaDescriptorRoom() {}

    public static final int CODE = 3;
    public static final Field WORDS = new Field(16, 16);
  }

  public static final class DmaDescriptorFilled {
    private DmaDescriptorFilled() {}

    public static final int CODE = 4;
    public static final Field DRAINED = new Field(4, 1);
    public static final Field SEQUENCE = new Field(8, 8);
    public static final Field BYTES = new Field(32, 19);
  }
}
