package org.tsmill.verify;

import java.io.IOException;
import java.util.Arrays;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Batch;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.Contract.PacketizerForward;
import org.tsmill.device.wire.Contract.PacketizerStream;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;

/** Sends whole packets on through a packetizer: PCRs restamped, and odd PIDs counted anew. */
final class PacketForwarder implements PacketListener {
  /** ATSC's rate, at which a slot is no whole number of ticks. */
  private static final long RATE = 19_392_658;

  private final Batch batch;
  private final int[] pids;

  PacketForwarder(Engine packetizer, int streams) throws IOException {
    CommandWriter setup = new CommandWriter(packetizer);
    setup.slotLength(Packet.BITS * Clock.SYSTEM.hertz(), RATE);
    setup.flush();
    batch = new Batch(packetizer::write);
    pids = new int[streams];
    Arrays.fill(pids, -1);
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    int stream = packet.pid() % pids.length;
    if (pids[stream] != packet.pid()) {
      pids[stream] = packet.pid();
      batch.word(
          PacketizerStream.CODE
              | PacketizerStream.STREAM.of(stream)
              | PacketizerStream.PID.of(packet.pid()));
    }
    long word =
        PacketizerForward.CODE
            | PacketizerForward.STREAM.of(stream)
            | CommandWriter.forwardedHeader(packet.record())
            | PacketizerForward.KEEP_COUNTER.flag(packet.pid() % 2 == 0)
            | PacketizerForward.RESTAMP.of(1);
    batch.message(word, packet.bytes(), packet.bodyOffset(), Packet.BODY_SIZE);
  }

  @Override
  public void end(long length) throws IOException {
    batch.flush();
  }
}
