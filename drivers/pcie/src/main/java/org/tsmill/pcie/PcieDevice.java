package org.tsmill.pcie;

import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.CoreRegisters;
import org.tsmill.device.wire.WholeUnits;
import org.tsmill.pcie.DmaContract.DmaIdentity;
import org.tsmill.pcie.DmaContract.DmaRegister;

/** The core on a card, driven through descriptor rings. docs/dma.md is the contract. */
final class PcieDevice implements Device {
  /** All the memory that it asks its card for: 2 MiB and two pages. */
  static final int LOCKED_BYTES = 2 * Ring.CHANNEL_BYTES;

  private final Card card;
  private final Capabilities capabilities;
  private final boolean hasParityEncoder;
  private final Map<Kind, ChannelRegisters> channels = new EnumMap<>(Kind.class);
  private final Map<Kind, Card.Memory> memories = new EnumMap<>(Kind.class);
  private final Map<Kind, PcieEngine> engines = new EnumMap<>(Kind.class);
  private boolean closed;

  /** Takes the card over, whatever an earlier host left it doing. If that fails, it closes it. */
  PcieDevice(Card card) throws IOException {
    this.card = card;
    try {
      CardRegisters registers = new CardRegisters(card);
      capabilities = CoreRegisters.identify(card.name(), registers::readAll);
      hasParityEncoder = CoreRegisters.hasParityEncoder(registers::readAll);
      identifyDma(card.name(), registers);
      takeOver(registers);
    } catch (IOException | RuntimeException e) {
      try (card) {
        throw e;
      }
    }
  }

  @Override
  public String name() {
    return card.name();
  }

  @Override
  public Capabilities capabilities() {
    return capabilities;
  }

  @Override
  public boolean isExclusive() {
    return true;
  }

  @Override
  public boolean hasParityEncoder() {
    return hasParityEncoder;
  }

  @Override
  public synchronized Engine start(Kind kind, OutputStream output) throws IOException {
    ChannelRegisters channel = channels.get(kind);
    Card.Memory memory = memories.get(kind);
    if (closed || channel == null || memory == null) {
      throw new DeviceException(name() + " is closed");
    }
    if ((kind == Kind.PACKETIZER ? capabilities.packetizerStreams() : capabilities.demuxSlots())
        == 0) {
      throw new DeviceException(channel.name() + " was left out when its FPGA was built");
    }
    PcieEngine last = engines.get(kind);
    if (last != null && !last.isClosed()) {
      throw new DeviceException(channel.name() + " is already running");
    }
    PcieEngine engine =
        new PcieEngine(kind, channel, memory, new WholeUnits(kind, hasParityEncoder, output));
    engines.put(kind, engine);
    return engine;
  }

  @Override
  public void close() throws IOException {
    List<PcieEngine> started;
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      started = List.copyOf(engines.values());
    }
    try (card) {
      closeAll(started);
      for (ChannelRegisters channel : channels.values()) {
        channel.stop();
      }
    }
  }

  /** Every engine is closed, even if one fails: none may touch the memory once it is freed. */
  private static void closeAll(List<PcieEngine> started) throws IOException {
    if (!started.isEmpty()) {
      try {
        started.get(0).close();
      } finally {
        closeAll(started.subList(1, started.size()));
      }
    }
  }

  /**
   * What a killed host left in flight may be held up in the bridge until the card is a bus master
   * again. It must end before any memory is mapped, or it could land there.
   */
  private void takeOver(CardRegisters registers) throws IOException {
    Interrupt interrupt = new Interrupt(card, registers);
    for (Kind kind : Kind.values()) {
      ChannelRegisters channel = new ChannelRegisters(kind, card.name(), registers, interrupt);
      channel.askToStop();
      channels.put(kind, channel);
    }
    card.enableBusMastering();
    for (ChannelRegisters channel : channels.values()) {
      channel.stop();
    }
    for (Kind kind : Kind.values()) {
      memories.put(kind, card.allocate(Ring.CHANNEL_BYTES));
    }
  }

  private static void identifyDma(String name, CardRegisters registers) throws IOException {
    int id = registers.read(DmaRegister.ID);
    if (id != DmaIdentity.MAGIC) {
      throw new DeviceException(
          "%s has a tsmill core but no DMA engine: that ID reads 0x%08X; build it from tsmill_pcie"
              .formatted(name, id));
    }
    int version = registers.read(DmaRegister.VERSION);
    if (version != DmaIdentity.VERSION) {
      throw new DeviceException(
          "%s has version %d of the DMA engine, and this host needs %d; load it with the Verilog of this release"
              .formatted(name, version, DmaIdentity.VERSION));
    }
  }
}
