package org.tsmill.pcie;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;

/**
 * Checks what no job shows: that interrupts arrive, which polling would hide, and that the virtual
 * card obeys the IOMMU and the bus master bit. scripts/test-pcie runs it in the guest.
 */
final class GuestProbe implements Card {
  private enum Flaw {
    NONE,
    UNMAPPED_MEMORY,
    NO_BUS_MASTERING
  }

  private final Flaw flaw;
  private final Card card;

  private GuestProbe(Flaw flaw, String address) throws IOException {
    this.flaw = flaw;
    card = new VfioCard(new PciFunction(Path.of("/"), address), Libc.load());
  }

  /** Takes the card's address, and prints how a drain ends with each flaw. */
  public static void main(String[] address) throws IOException {
    for (Flaw flaw : Flaw.values()) {
      Card card = new GuestProbe(flaw, address[0]);
      try (Device device = new PcieDevice(card);
          Engine engine = device.start(Engine.Kind.DEMUX, OutputStream.nullOutputStream())) {
        engine.drain();
        card.write(DmaContract.DmaRegister.INTERRUPT, 1);
        while (card.awaitInterrupt(Duration.ofMillis(200))) {}
        card.write(DmaContract.DmaRegister.DEMUX + DmaContract.DmaChannel.CONTROL, 0);
        boolean interrupted = card.awaitInterrupt(Duration.ofSeconds(10));
        System.out.println(flaw + ": " + (interrupted ? "interrupt" : "silence"));
      } catch (DeviceException e) {
        System.out.println(flaw + ": " + e.getMessage());
      }
    }
  }

  @Override
  public void enableBusMastering() throws IOException {
    if (flaw != Flaw.NO_BUS_MASTERING) {
      card.enableBusMastering();
    }
  }

  @Override
  public Memory allocate(int bytes) throws IOException {
    Memory memory = card.allocate(bytes);
    long beyondAllMappings = flaw == Flaw.UNMAPPED_MEMORY ? 1 << 24 : 0;
    return new Memory(memory.bytes(), memory.busAddress() + beyondAllMappings);
  }

  @Override
  public String name() {
    return card.name();
  }

  @Override
  public int read(int address) throws IOException {
    return card.read(address);
  }

  @Override
  public void write(int address, int value) throws IOException {
    card.write(address, value);
  }

  @Override
  public boolean awaitInterrupt(Duration timeout) throws IOException {
    return card.awaitInterrupt(timeout);
  }

  @Override
  public void close() throws IOException {
    card.close();
  }
}
