package org.tsmill.sim.board;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.tsmill.sim.Model;
import org.tsmill.sim.VirtualBoard;
import org.tsmill.sim.VirtualBoard.Cable;
import org.tsmill.sim.VirtualBoard.Counts;

/**
 * A dev board under Verilator, behind a pseudo-terminal, as {@code tsmill simulate serial} runs it.
 */
public final class SerialBoard {
  /** Hears that the board can be used. */
  @FunctionalInterface
  public interface Listener {
    /** {@code device} reaches it through {@link org.tsmill.device.DeviceSpec#parse}. */
    void ready(String device) throws IOException;
  }

  private final Model model;
  private Duration latency = Duration.ZERO;
  private double errorRate;
  private double baudError;
  private long seed = 1;
  private Consumer<String> notices = notice -> {};

  private SerialBoard(Model model) {
    this.model = model;
  }

  /** The boards that {@link #named} knows, in alphabetical order. */
  public static List<String> names() {
    return VirtualBoard.BOARDS.keySet().stream().sorted().toList();
  }

  /** One of {@link #names}. */
  public static SerialBoard named(String name) {
    Model model = VirtualBoard.BOARDS.get(name);
    if (model == null) {
      throw new IllegalArgumentException("the board must be one of " + String.join(", ", names()));
    }
    return new SerialBoard(model);
  }

  /** A Verilog top level with the pins clk, rx and tx, such as a netlist. */
  public static SerialBoard ofFile(Path top) {
    return new SerialBoard(VirtualBoard.ofFile(top));
  }

  /** The delay each way, in simulated time; none by default. */
  public SerialBoard latency(Duration delay) {
    latency = delay;
    return this;
  }

  /** The chance that a byte is changed, dropped or inserted, each way; 0 by default. */
  public SerialBoard errorRate(double chance) {
    errorRate = chance;
    return this;
  }

  /** The share by which the host's bits are too fast, such as -0.02; 0 by default. */
  public SerialBoard baudError(double share) {
    baudError = share;
    return this;
  }

  /** Chooses which bytes get the errors, and the board's initial state; 1 by default. */
  public SerialBoard seed(long value) {
    seed = value;
    return this;
  }

  /** Hears a line about each host that leaves. */
  public SerialBoard notices(Consumer<String> listener) {
    notices = listener;
    return this;
  }

  /** Serves one host after another, until the thread is interrupted. SIGUSR1 resets the board. */
  public void run(Listener listener) throws IOException {
    try (VirtualBoard board =
        new VirtualBoard(model, new Cable(latency, errorRate, baudError, seed))) {
      listener.ready("serial:" + board.plug());
      for (Counts before = board.counts(); !Thread.currentThread().isInterrupted(); ) {
        if (board.serve()) {
          Counts now = board.counts();
          report(now.since(before));
          before = now;
        }
      }
    }
  }

  private void report(Counts job) {
    if (job.bytesToBoard() > 0) {
      notices.accept(
          String.format(
              Locale.ROOT,
              "A host has left after %.3f s of simulated time: %d bytes to the board, %d from it, %d errors",
              (double) job.cycles() / VirtualBoard.CLOCK_HZ,
              job.bytesToBoard(),
              job.bytesToHost(),
              job.errors()));
    }
  }
}
