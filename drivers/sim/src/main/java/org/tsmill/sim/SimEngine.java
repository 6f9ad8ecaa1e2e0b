package org.tsmill.sim;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Consumer;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Contract.Register;
import org.tsmill.device.wire.Simulator;
import org.tsmill.device.wire.Words;

/**
 * Gathers commands into large batches for a simulation. It passes on whole words, and writes whole
 * packets or words, so a drain in mid-command gives the same bytes at every width.
 */
final class SimEngine implements Simulator.Bench {
  private static final int PACKET_SIZE = 188;

  /** A counter steps at most once a cycle, so it cannot wrap unseen between two readings. */
  private static final long CYCLES_BETWEEN_READINGS = 1L << 30;

  private final Simulation simulation;
  private final OutputStream output;
  private final Consumer<Engine> onClose;
  private final int width;
  private final int outputUnit;
  private final int[] counterRegisters;
  private final byte[] batch = new byte[Simulation.BUFFER_SIZE / 2];
  private final byte[] results = new byte[PACKET_SIZE + Simulation.BUFFER_SIZE];
  private int batchLength;
  private int resultsLength;
  private Counters counters = new Counters(0, 0, 0);

  SimEngine(
      Kind kind, int width, Simulation simulation, OutputStream output, Consumer<Engine> onClose) {
    this.simulation = simulation;
    this.width = width;
    this.output = output;
    this.onClose = onClose;
    outputUnit = kind == Kind.PACKETIZER ? PACKET_SIZE : Words.BYTES;
    counterRegisters =
        kind == Kind.PACKETIZER
            ? new int[] {Register.PACKETIZER_PACKETS, Register.PACKETIZER_REJECTS}
            : new int[] {Register.DEMUX_PACKETS, Register.DEMUX_REJECTS};
  }

  @Override
  public void write(byte[] commands, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, commands.length);
    simulation.requireWorking();
    for (int done = 0; done < length; ) {
      int piece = Math.min(length - done, batch.length - batchLength);
      System.arraycopy(commands, offset + done, batch, batchLength, piece);
      batchLength += piece;
      done += piece;
      if (batchLength == batch.length) {
        runBatch(simulation.cycles() - counters.cycles() > CYCLES_BETWEEN_READINGS);
      }
    }
  }

  @Override
  public Counters drain() throws IOException {
    runBatch(true);
    return counters;
  }

  @Override
  public void reset(boolean byRegister) throws IOException {
    run(batchLength - batchLength % width, false);
    simulation.reset(byRegister);
    batchLength = 0;
    resultsLength = 0;
    counters = new Counters(0, 0, simulation.cycles());
  }

  @Override
  public void close() throws IOException {
    onClose.accept(this);
    simulation.close();
  }

  /** The value that a 32-bit counter stands for, if it has moved on from {@code before}. */
  static long widen(long before, int reading) {
    return before + Integer.toUnsignedLong(reading - (int) before);
  }

  private void runBatch(boolean drain) throws IOException {
    run(batchLength - batchLength % Words.BYTES, drain);
    if (drain) {
      int[] readings = simulation.readRegisters(counterRegisters);
      counters =
          new Counters(
              widen(counters.packets(), readings[0]),
              widen(counters.rejects(), readings[1]),
              simulation.cycles());
    }
  }

  /** Runs the batch's first {@code length} bytes. */
  private void run(int length, boolean drain) throws IOException {
    simulation.load(batch, length);
    batchLength -= length;
    System.arraycopy(batch, length, batch, 0, batchLength);
    for (boolean done = false; !done; ) {
      try {
        done = simulation.run(drain);
      } catch (DeviceException e) {
        writeResults(); // They show how far it got
        throw e;
      }
      writeResults();
    }
  }

  private void writeResults() throws IOException {
    int length = resultsLength + simulation.takeOutput(results, resultsLength);
    resultsLength = length % outputUnit;
    int whole = length - resultsLength;
    if (whole > 0) {
      output.write(results, 0, whole);
      System.arraycopy(results, whole, results, 0, resultsLength);
    }
  }
}
