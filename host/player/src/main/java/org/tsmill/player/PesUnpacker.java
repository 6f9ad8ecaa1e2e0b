package org.tsmill.player;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import org.tsmill.carriage.Reframer;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.ElementaryStream;
import org.tsmill.ts.Clock;

/** Gives a unit for each PES packet of a codec that tsmill has no framer for. */
final class PesUnpacker implements Unpacker {
  private final Coding coding;
  private final Consumer<Unit> units;
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private long pts = Time.NONE;
  private long dts = Time.NONE;
  private long time = Time.NONE;
  private boolean entry;

  PesUnpacker(Coding coding, Consumer<Unit> units) {
    this.coding = coding;
    this.units = units;
  }

  @Override
  public void add(ReceivedPacket packet, long ticks) {
    if (packet.hasPesHeader() || data.size() > ElementaryStream.MAX_UNIT_BYTES) {
      pass();
      entry = packet.has(RecordPacket.RANDOM_ACCESS);
    }
    if (ticks != Reframer.NO_TIME) {
      dts = Time.ofTicks(ticks);
      pts = Time.ofTicks(ticks + Clock.STAMP.difference(packet.pts(), packet.dtsOrPts()));
      time = dts;
    }
    data.write(packet.bytes(), packet.dataOffset(), packet.dataLength());
  }

  @Override
  public void flush() {
    pass();
    time = Time.NONE;
  }

  private void pass() {
    if (data.size() > 0 && time != Time.NONE) {
      units.accept(new Unit(coding, data.toByteArray(), pts, dts, time, entry));
    }
    data.reset();
    pts = Time.NONE;
    dts = Time.NONE;
  }
}
