package org.tsmill.pcie;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.util.Locale;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine.Counters;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract.Register;
import org.tsmill.device.wire.CoreRegisters;
import org.tsmill.device.wire.LinkException;
import org.tsmill.pcie.DmaContract.DmaChannel;
import org.tsmill.pcie.DmaContract.DmaRegister;
import org.tsmill.pcie.DmaContract.DmaState;

/** The registers of one engine and of its DMA channel. */
final class ChannelRegisters {
  private final Kind kind;
  private final String name;
  private final CardRegisters registers;
  private final Interrupt interrupt;
  private final int base;

  ChannelRegisters(Kind kind, String cardName, CardRegisters registers, Interrupt interrupt) {
    this.kind = kind;
    this.registers = registers;
    this.interrupt = interrupt;
    name = "the " + kind.name().toLowerCase(Locale.ROOT) + " of " + cardName;
    base = kind == Kind.PACKETIZER ? DmaRegister.PACKETIZER : DmaRegister.DEMUX;
  }

  String name() {
    return name;
  }

  void askToStop() throws IOException {
    write(DmaChannel.CONTROL, 0);
  }

  /** Once this returns, the channel touches no memory. */
  void stop() throws IOException {
    askToStop();
    await(() -> read(DmaChannel.STATE) == DmaState.STOPPED, "its reads and writes do not end");
  }

  /** Starts the channel, which must be stopped, and its engine from reset. */
  void start(long ringsAddress) throws IOException {
    registers.write(Register.RESET, kind == Kind.PACKETIZER ? 1 : 2);
    int low = (int) ringsAddress;
    int high = (int) (ringsAddress >>> Integer.SIZE);
    write(DmaChannel.RINGS_LOW, low);
    write(DmaChannel.RINGS_HIGH, high);
    write(DmaChannel.CONTROL, 1);
    // A reset just before CONTROL would leave it running with its rings elsewhere.
    if (read(DmaChannel.RINGS_LOW) != low || read(DmaChannel.RINGS_HIGH) != high) {
      throw failure("the card was reset as it started, or does not keep its rings' address");
    }
    requireRunning();
  }

  /** Hands over descriptors, after all that was written to them and to their buffers. */
  void post(int register, long count) throws IOException {
    VarHandle.fullFence();
    write(register, (int) count);
  }

  int read(int register) throws IOException {
    return registers.read(base + register);
  }

  Counters counters(Counters before) throws IOException {
    return CoreRegisters.counters(kind, before, registers::readAll, 0);
  }

  void requireRunning() throws IOException {
    int state = read(DmaChannel.STATE);
    if (state != DmaState.RUNNING) {
      throw failure(causeOf(state));
    }
  }

  void await(Interrupt.Condition condition, String symptom) throws IOException {
    if (!interrupt.await(condition)) {
      throw failure(
          "it hangs: %s after %d s. Check the bridge's wiring and the kernel's log for IOMMU faults"
              .formatted(symptom, Interrupt.PATIENCE.toSeconds()));
    }
  }

  /** A card that is lost or reset also counts wrongly, and that is the cause to name. */
  DeviceException nonsense(String what) throws IOException {
    requireRunning();
    return failure("it is broken: " + what);
  }

  private DeviceException failure(String cause) {
    return new LinkException(name + " failed: " + cause);
  }

  private void write(int register, int value) throws IOException {
    registers.write(base + register, value);
  }

  private static String causeOf(int state) {
    String advice = ". Check the bridge's address map and the kernel's log for IOMMU faults";
    return switch (state) {
      case DmaState.STOPPED, DmaState.STOPPING -> "the card was reset or stopped in mid-job";
      case DmaState.BAD_DESCRIPTOR -> "it read a descriptor that the host did not write" + advice;
      case DmaState.DESCRIPTOR_ERROR -> "a bus error as it read a descriptor" + advice;
      case DmaState.READ_ERROR -> "a bus error as it read its input" + advice;
      case DmaState.WRITE_ERROR -> "a bus error as it wrote its output" + advice;
      default -> "it is broken: its state reads 0x%X".formatted(state);
    };
  }
}
