package org.tsmill.pcie;

import java.io.IOException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.WholeUnits;
import org.tsmill.device.wire.Words;

/**
 * Runs an engine through its two rings. Whenever it has to wait it takes output, so full rings
 * cannot lock each other. After a failure, every call fails.
 */
final class PcieEngine implements Engine {
  private static final int LONGEST_PACKET = 204;

  /** Too few for 2^32 packets or rejects, so no counter wraps unseen between two readings. */
  private static final int STEPS_BETWEEN_READINGS = 1 << 12;

  /** The most output for a byte of commands: one word can ask for 1024 packets. */
  private static final int MOST_GAIN = 1024 * LONGEST_PACKET / Words.BYTES;

  private interface Work {
    void run() throws IOException;
  }

  private final Kind kind;
  private final ChannelRegisters channel;
  private final WholeUnits units;
  private final InputRing input;
  private final OutputRing output;
  private Counters counters = new Counters(0, 0, 0);
  private long written;
  private int steps;
  private @Nullable String failure;
  private volatile boolean closed;

  PcieEngine(Kind kind, ChannelRegisters channel, Card.Memory memory, WholeUnits units)
      throws IOException {
    this.kind = kind;
    this.channel = channel;
    this.units = units;
    channel.stop();
    channel.start(memory.busAddress());
    input = new InputRing(channel, Ring.input(memory));
    output = new OutputRing(channel, Ring.output(memory), units);
  }

  @Override
  public synchronized void write(byte[] commands, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, commands.length);
    guard(
        () -> {
          units.follow(commands, offset, length);
          written += length;
          for (int done = 0; done < length; ) {
            serveUntil(input::hasRoom);
            done += input.add(commands, offset + done, length - done);
          }
        });
  }

  @Override
  public synchronized Counters drain() throws IOException {
    guard(
        () -> {
          serveUntil(input::hasRoom);
          input.postDrain();
          output.expectDrain();
          serveUntil(() -> !output.draining());
          counters = channel.counters(counters);
          checkDrained();
        });
    return counters;
  }

  boolean isClosed() {
    return closed;
  }

  /** It does not wait for the channel to stop: the next start does, and so does the device. */
  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      failure = channel.name() + " is closed";
      try {
        channel.askToStop();
      } finally {
        closed = true;
      }
    }
  }

  private void guard(Work work) throws IOException {
    requireWorking();
    try {
      work.run();
    } catch (IOException | RuntimeException e) {
      failure = e instanceof DeviceException ? e.getMessage() : channel.name() + " ended at " + e;
      throw e;
    }
  }

  /**
   * The registers must agree with the word in memory that ended the drain. Reclaiming also finds a
   * reset that has cleared the counters.
   */
  private void checkDrained() throws IOException {
    input.reclaim();
    if (!input.isEmpty()) {
      throw channel.nonsense("it ended a drain before it had read its input");
    }
    if (kind == Kind.PACKETIZER && output.bytes() / units.unitSize() != counters.packets()) {
      throw channel.nonsense(
          "it counts %d packets, but wrote %d bytes".formatted(counters.packets(), output.bytes()));
    }
  }

  private void requireWorking() throws DeviceException {
    if (failure != null) {
      throw new DeviceException(failure);
    }
  }

  /** Passes on all output that has come, and waits for more until the goal is reached. */
  private void serveUntil(BooleanSupplier goal) throws IOException {
    while (output.hasFilled() || !goal.getAsBoolean()) {
      if (output.hasFilled()) {
        output.passOn();
        requireWorking(); // Whoever took the output may have closed the device, and its memory
        if (output.bytes() / MOST_GAIN > written) {
          throw channel.nonsense("its output does not end");
        }
      } else if (!input.reclaim()) {
        channel.await(() -> input.reclaim() || output.hasFilled(), "it has made no progress");
      }
      if (++steps % STEPS_BETWEEN_READINGS == 0) {
        counters = channel.counters(counters);
      }
    }
  }
}
