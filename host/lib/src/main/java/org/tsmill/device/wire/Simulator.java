package org.tsmill.device.wire;

import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalLong;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;

/** A device that has its engines' ports and clock in hand, and so can do what a board cannot. */
public interface Simulator extends Device {
  /** An engine that can be reset in mid-packet. */
  interface Bench extends Engine {
    /** Resets it, by the pin or by the RESET register, as soon as it has taken the input so far. */
    void reset(boolean byRegister) throws IOException;
  }

  /** Starts engines of one kind. */
  interface Starter {
    Engine start(OutputStream output, OptionalLong stalls) throws IOException;
  }

  /** Starts one engine, uses it and closes it, in the same way each time. */
  interface Experiment {
    void run(Starter starter) throws IOException;
  }

  /** Starts an engine. A seed gives it stalls on both sides and a random initial state. */
  Bench start(Engine.Kind kind, OutputStream output, OptionalLong stalls) throws IOException;

  /**
   * Writes a VCD waveform of the cycles around the one in which an output byte leaves, and returns
   * that cycle's time in ns.
   *
   * @param outputByte counted from the last reset; -1 for where the experiment hangs, fails or ends
   */
  long trace(Engine.Kind kind, Experiment experiment, long outputByte, OutputStream waveform)
      throws IOException;
}
