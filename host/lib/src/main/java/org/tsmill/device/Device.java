package org.tsmill.device;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/** A core: the Verilog, simulated or on a board, or the reference. docs/core.md is its contract. */
public interface Device extends Closeable {
  /** The {@code --device} value that names this device, such as {@code sim,width=8}. */
  String name();

  Capabilities capabilities();

  /** Whether a first command can ask the packetizer for parity, as {@link ParityDevice} does. */
  default boolean hasParityEncoder() {
    return false;
  }

  /**
   * Whether it is one piece of hardware, with one engine of each kind, so that it serves one job at
   * a time however often it is opened. By default, one that has a serial or pcie device's name is.
   */
  default boolean isExclusive() {
    return name().matches("(?s)(serial|pcie)\\b.*");
  }

  /**
   * Starts an engine from reset. It writes to {@code output}, in pieces of any size, only during
   * calls to its own methods, and neither flushes nor closes it. The packetizer and the demux can
   * run at the same time, so one's output may feed the other.
   */
  Engine start(Engine.Kind kind, OutputStream output) throws IOException;
}
