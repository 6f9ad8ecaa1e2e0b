package org.tsmill.reference;

import java.io.IOException;
import org.tsmill.device.wire.Batch;
import org.tsmill.ts.Packet;
import org.tsmill.ts.rs.Parity;

/** Passes whole packets on, each with its parity behind it. */
final class ParityEncoder implements Batch.Destination {
  private final Batch batch;

  ParityEncoder(Batch.Destination destination) {
    batch = new Batch(destination);
  }

  @Override
  public void write(byte[] packets, int offset, int length) throws IOException {
    for (int at = offset; at < offset + length; at += Packet.SIZE) {
      int to = batch.claim(Packet.SIZE_WITH_PARITY);
      System.arraycopy(packets, at, batch.bytes(), to, Packet.SIZE);
      Parity.write(packets, at, batch.bytes(), to + Packet.SIZE);
    }
    batch.flush();
  }
}
