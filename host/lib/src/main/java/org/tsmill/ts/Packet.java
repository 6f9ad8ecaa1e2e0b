package org.tsmill.ts;

/** The layout of a transport packet (ISO/IEC 13818-1, 2.4.3.2 to 2.4.3.5). */
public final class Packet {
  public static final int SIZE = 188;
  public static final int BITS = SIZE * 8;
  public static final int HEADER_SIZE = 4;

  /** The adaptation field and the payload together. */
  public static final int BODY_SIZE = SIZE - HEADER_SIZE;

  /** What DVB's RS(204,188) adds behind a packet. */
  public static final int PARITY_SIZE = 16;

  public static final int SIZE_WITH_PARITY = SIZE + PARITY_SIZE;

  public static final byte SYNC_BYTE = 0x47;

  /** Bits of adaptation_field_control. */
  public static final int HAS_PAYLOAD = 1;

  public static final int HAS_ADAPTATION = 2;

  /** Bits of the adaptation field's flags. */
  public static final int DISCONTINUITY = 0x80;

  public static final int RANDOM_ACCESS = 0x40;
  public static final int HAS_PCR = 0x10;

  /** The byte whose arrival a PCR stands for. */
  public static final int PCR_BYTE = 10;

  private Packet() {}

  /** The least size of an adaptation field that carries these, with its length byte. */
  public static int adaptationSize(boolean pcr, boolean flags) {
    return pcr ? 8 : flags ? 2 : 0;
  }

  /** How many packets {@code bytes} of payload fill. */
  public static int countFor(int bytes) {
    return (bytes + BODY_SIZE - 1) / BODY_SIZE;
  }
}
