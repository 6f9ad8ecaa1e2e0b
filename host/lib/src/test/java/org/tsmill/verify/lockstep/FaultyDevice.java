package org.tsmill.verify.lockstep;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.MessageSize;
import org.tsmill.reference.ReferenceDevice;

/**
 * The reference, with a fault in the output of one engine. Like a board, it has one of each engine,
 * and holds output back until a drain or 256 kB of commands.
 */
public final class FaultyDevice implements Device {
  /** Changes a packet or record. Each start of the engine gets a new one. */
  public interface Fault {
    byte[] apply(byte[] message) throws IOException;
  }

  private static final int BATCH = 1 << 18;

  private final Engine.Kind broken;
  private final Supplier<Fault> faults;
  private final Device reference = new ReferenceDevice(new Capabilities(16, 8));
  private boolean running;
  public boolean unplugged;
  public int extraRejects;
  private boolean hasParityEncoder;

  public FaultyDevice(Engine.Kind broken, Supplier<Fault> faults) {
    this.broken = broken;
    this.faults = faults;
  }

  public static FaultyDevice packetizer(Fault fault) {
    return new FaultyDevice(Engine.Kind.PACKETIZER, () -> fault);
  }

  public static FaultyDevice encoder(Fault fault) {
    FaultyDevice device = packetizer(fault);
    device.hasParityEncoder = true;
    return device;
  }

  public static FaultyDevice demux(Fault fault) {
    return new FaultyDevice(Engine.Kind.DEMUX, () -> fault);
  }

  public static byte[] flip(byte[] message, int at, int bits) {
    message[at] ^= (byte) bits;
    return message;
  }

  @Override
  public String name() {
    return "faulty";
  }

  @Override
  public Capabilities capabilities() {
    return reference.capabilities();
  }

  @Override
  public boolean hasParityEncoder() {
    return hasParityEncoder;
  }

  @Override
  public Engine start(Engine.Kind kind, OutputStream output) throws IOException {
    if (unplugged || (running && kind == broken)) {
      throw new DeviceException(unplugged ? "unplugged" : "the engine is in use");
    }
    running |= kind == broken;
    return kind == broken ? new BrokenEngine(output) : reference.start(kind, output);
  }

  @Override
  public void close() {}

  private final class BrokenEngine implements Engine {
    private final Fault fault = faults.get();
    private final ByteArrayOutputStream commands = new ByteArrayOutputStream();
    private final ByteQueue results = new ByteQueue();
    private final Engine engine = reference.start(broken, results);
    private final OutputStream output;
    private @Nullable OutputExplainer sizes;

    BrokenEngine(OutputStream output) throws IOException {
      this.output = output;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (sizes == null && length > 0) {
        sizes =
            broken == Kind.DEMUX
                ? OutputExplainer.of(broken)
                : new PacketExplainer(MessageSize.ofPacketsAfter(bytes[offset], hasParityEncoder));
      }
      commands.write(bytes, offset, length);
      if (commands.size() > BATCH) {
        drain();
      }
    }

    @Override
    public Counters drain() throws IOException {
      engine.write(commands.toByteArray(), 0, commands.size());
      commands.reset();
      Counters counters = engine.drain();
      while (sizes != null && results.size() > 0) {
        int size = sizes.sizeAt(results, 0);
        output.write(fault.apply(results.peek(size)));
        results.drop(size);
      }
      return new Counters(counters.packets(), counters.rejects() + extraRejects, 0);
    }

    @Override
    public void close() {
      running = false;
    }
  }
}
