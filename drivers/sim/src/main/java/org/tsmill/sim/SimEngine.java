package org.tsmill.sim;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.CoreRegisters;
import org.tsmill.device.wire.Simulator;
import org.tsmill.device.wire.WholeUnits;
import org.tsmill.device.wire.Words;

/**
 * Gathers commands into large batches for a simulation. It passes on whole words, and writes whole
 * packets or words, so a drain in mid-command gives the same bytes at every width.
 */
final class SimEngine implements Simulator.Bench {
  /** A counter steps at most once a cycle, so it cannot wrap unseen between two readings. */
  private static final long CYCLES_BETWEEN_READINGS = 1L << 30;

  private final Simulation simulation;
  private final Kind kind;
  private final WholeUnits output;
  private final Consumer<Engine> onClose;
  private final int width;
  private final byte[] batch = new byte[Simulation.BUFFER_SIZE / 2];
  private final byte[] results = new byte[Simulation.BUFFER_SIZE];
  private int batchLength;
  private Counters counters = new Counters(0, 0, 0);

  SimEngine(
      Kind kind, int width, Simulation simulation, WholeUnits output, Consumer<Engine> onClose) {
    this.kind = kind;
    this.simulation = simulation;
    this.width = width;
    this.output = output;
    this.onClose = onClose;
  }

  @Override
  public void write(byte[] commands, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, commands.length);
    simulation.requireWorking();
    output.follow(commands, offset, length);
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
    output.forget();
    counters = new Counters(0, 0, simulation.cycles());
  }

  @Override
  public void close() throws IOException {
    onClose.accept(this);
    simulation.close();
  }

  private void runBatch(boolean drain) throws IOException {
    run(batchLength - batchLength % Words.BYTES, drain);
    if (drain) {
      counters =
          CoreRegisters.counters(kind, counters, simulation::readRegisters, simulation.cycles());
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
    output.write(results, 0, simulation.takeOutput(results));
  }
}
