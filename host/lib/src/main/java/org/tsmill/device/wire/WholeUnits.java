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
  private final Kind kind;
  private final boolean hasParityEncoder;
  private byte[] unit;
  private boolean begun;
  private int held;

  public WholeUnits(Kind kind, boolean hasParityEncoder, OutputStream output) {
    this.kind = kind;
    this.hasParityEncoder = hasParityEncoder;
    this.output = output;
    unit = new byte[kind == Kind.PACKETIZER ? Packet.SIZE : Words.BYTES];
  }

  /** Sees the commands on their way to the engine, since the first sets the size of a packet. */
  public void follow(byte[] commands, int offset, int length) {
    if (!begun && length > 0 && kind == Kind.PACKETIZER) {
      begun = true;
      unit = new byte[MessageSize.ofPacketsAfter(commands[offset], hasParityEncoder)];
    }
  }

  public int unitSize() {
    return unit.length;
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

  /** Drops the start of a unit that a reset has cut off. The next command is a first one. */
  public void forget() {
    begun = false;
    held = 0;
  }

  private void hold(byte[] bytes, int offset, int length) {
    System.arraycopy(bytes, offset, unit, held, length);
    held += length;
  }
}
