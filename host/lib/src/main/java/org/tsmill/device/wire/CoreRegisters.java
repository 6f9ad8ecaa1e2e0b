package org.tsmill.device.wire;

import java.io.IOException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine.Counters;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract.Identity;
import org.tsmill.device.wire.Contract.Register;

/** What a core's registers say, however they are reached. */
public final class CoreRegisters {
  /** Reads registers, and gives their values in the same order. */
  public interface Reader {
    int[] read(int... addresses) throws IOException;
  }

  private CoreRegisters() {}

  /** Checks the identity and the contract's version. Errors call the core {@code name}. */
  public static Capabilities identify(String name, Reader registers) throws IOException {
    int id = registers.read(Register.ID)[0];
    if (id != Identity.MAGIC) {
      throw new DeviceException(
          "%s is not a tsmill core: its ID register reads 0x%08X, not 0x%08X"
              .formatted(name, id, Identity.MAGIC));
    }
    int[] values =
        registers.read(Register.VERSION, Register.PACKETIZER_STREAMS, Register.DEMUX_SLOTS);
    if (values[0] != Identity.VERSION) {
      throw new DeviceException(
          "%s keeps version %d of the contract, and this host version %d; load it with the Verilog of this release"
              .formatted(name, values[0], Identity.VERSION));
    }
    return new Capabilities(count(name, values[1]), count(name, values[2]));
  }

  /** A core that has no such register reads 0 there. */
  public static boolean hasParityEncoder(Reader registers) throws IOException {
    return registers.read(Register.PARITY_ENCODER)[0] == 1;
  }

  /** An engine's counters, which must have moved less than 2^32 since {@code before}. */
  public static Counters counters(Kind kind, Counters before, Reader registers, long cycles)
      throws IOException {
    int[] readings =
        kind == Kind.PACKETIZER
            ? registers.read(Register.PACKETIZER_PACKETS, Register.PACKETIZER_REJECTS)
            : registers.read(Register.DEMUX_PACKETS, Register.DEMUX_REJECTS);
    return new Counters(
        widen(before.packets(), readings[0]), widen(before.rejects(), readings[1]), cycles);
  }

  private static long widen(long before, int reading) {
    return before + Integer.toUnsignedLong(reading - (int) before);
  }

  private static int count(String name, int value) throws DeviceException {
    if (value < 0 || value > Capabilities.FULL.demuxSlots() || Integer.bitCount(value) > 1) {
      throw new DeviceException(
          name + " is broken: it claims " + Integer.toUnsignedString(value) + " streams or slots");
    }
    return value;
  }
}
