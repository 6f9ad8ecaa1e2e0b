package org.tsmill.serial;

import java.io.IOException;
import java.time.Duration;
import org.tsmill.sim.VirtualBoard;
import org.tsmill.sim.VirtualBoard.Cable;

/** The virtual board as a line. All time is simulated, so every run is the same. */
final class SimulatedLine implements Line {
  final VirtualBoard board;
  int baud = SerialSettings.USUAL_BAUD;

  SimulatedLine(String boardName, Cable cable) throws IOException {
    this(new VirtualBoard(VirtualBoard.BOARDS.get(boardName), cable));
  }

  SimulatedLine(VirtualBoard board) {
    this.board = board;
  }

  static SimulatedLine of(int latencyMillis, double errorRate, double baudError)
      throws IOException {
    return new SimulatedLine(
        "hx8k", new Cable(Duration.ofMillis(latencyMillis), errorRate, baudError, 1));
  }

  SerialDevice open() throws IOException {
    return new SerialDevice(new SerialSettings("test", baud, 1), this);
  }

  @Override
  public void write(byte[] bytes, int length) throws IOException {
    board.write(baud, bytes, length);
  }

  @Override
  public int read(byte[] bytes, Duration time) throws IOException {
    return board.read(bytes, time);
  }

  @Override
  public long nanos() throws IOException {
    return board.counts().cycles() * 1000 / (VirtualBoard.CLOCK_HZ / 1_000_000);
  }

  /** The board outlives its host. */
  @Override
  public void close() {}
}
