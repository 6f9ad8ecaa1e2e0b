package org.tsmill.device.wire;

import java.io.IOException;
import java.io.OutputStream;
import org.tsmill.device.Engine.Kind;
import org.tsmill.ts.Packet;

/**
 * Passes on an engine's output in whole packets or words, so that a drain in mid-command gives the
 * same bytes on every device.
 */
public final class WholeUnits {
  private final OutputStream output;
  private final byte[] unit;
  private int held;

  public WholeUnits(Kind kind, OutputStream output) {
    this.output = output;
    unit = new byte[kind == Kind.PACKETIZER ? Packet.SIZE : Words.BYTES];
  }

  public void write(byte[] bytes, int offset, int length) throws IOException {
    int completing = Math.min(length, (unit.length - held) % unit.length);
    int rest = (length - completing) % unit.length;
    int whole = length - completing - rest;
    hold(bytes, offset, completing);
    if (held == unit.length) {
      held = 0;
      output.write(unit, 0, unit.length);
    }
    if (whole > 0) {
      output.write(bytes, offset + completing, whole);
    }
    hold(bytes, offset + length - rest, rest);
  }

  /** Drops the start of a unit that a reset has cut off. */
  public void forget() {
    held = 0;
  }

  private void hold(byte[] bytes, int offset, int length) {
    System.arraycopy(bytes, offset, unit, held, length);
    held += length;
  }
}
