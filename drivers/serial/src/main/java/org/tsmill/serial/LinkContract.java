// Generated from hdl/link.txt by scripts/contract. Do not edit.
package org.tsmill.serial;

import org.tsmill.device.wire.Field;

/** The serial link's frames and fields. */
final class LinkContract {
  private LinkContract() {}

  public static final class Link {
    private Link() {}

    public static final int VERSION = 1;
    public static final int FLAG = 0x7E;
    public static final int ESCAPE = 0x7D;
    public static final int TOGGLE = 0x20;
    public static final int TRAINING = 0x55;
    public static final int PAYLOAD = 256;
  }

  public static final class HostQuery {
    private HostQuery() {}

    public static final int CODE = 1;
    public static final Field NUMBER = new Field(6, 8);
  }

  public static final class HostOpen {
    private HostOpen() {}

    public static final int CODE = 2;
    public static final Field DEMUX = new Field(4, 1);
    public static final Field RESET = new Field(5, 1);
    public static final Field NUMBER = new Field(6, 8);
    public static final Field SESSION = new Field(14, 8);
  }

  public static final class HostData {
    private HostData() {}

    public static final int CODE = 3;
    public static final Field REWIND = new Field(4, 1);
    public static final Field NUMBER = new Field(6, 8);
    public static final Field SESSION = new Field(14, 8);
    public static final Field POSITION = new Field(22, 14);
    public static final Field ACK = new Field(36, 14);
  }

  public static final class BoardRegisters {
    private BoardRegisters() {}

    public static final int CODE = 9;
    public static final Field NUMBER = new Field(6, 8);
    public static final Field SESSION = new Field(14, 8);
    public static final Field VERSION = new Field(22, 8);
    public static final Field LIMIT = new Field(50, 14);
  }

  public static final class BoardData {
    private BoardData() {}

    public static final int CODE = 10;
    public static final Field IDLE = new Field(4, 1);
    public static final Field NUMBER = new Field(6, 8);
    public static final Field SESSION = new Field(14, 8);
    public static final Field POSITION = new Field(22, 14);
    public static final Field ACK = new Field(36, 14);
    public static final Field LIMIT = new Field(50, 14);
  }
}
