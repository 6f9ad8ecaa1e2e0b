package org.tsmill.reference;

import java.io.IOException;
import java.io.OutputStream;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Batch;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxDefault;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Contract.DemuxFilter;
import org.tsmill.device.wire.Contract.DemuxNop;
import org.tsmill.device.wire.MessageAssembler;
import org.tsmill.device.wire.MessageSize;
import org.tsmill.device.wire.Words;

/** Commands in, records out, as docs/demux-engine.md says. */
final class Demux extends MessageAssembler implements Engine {
  private final int slots;
  private final Batch records;
  private PacketParser parser;
  private Synchroniser synchroniser;
  private long packetsOfEndedStreams;
  private long rejects;

  Demux(int slots, OutputStream output) {
    this.slots = slots;
    records = new Batch(output::write);
    parser = new PacketParser(slots, records);
    synchroniser = new Synchroniser(parser, records);
  }

  @Override
  public Counters drain() throws IOException {
    records.flush();
    return new Counters(packetsOfEndedStreams + synchroniser.packets(), rejects, 0);
  }

  @Override
  protected int sizeOf(long word) {
    return MessageSize.ofDemuxCommand(word);
  }

  @Override
  protected void accept(long word, byte[] in, int offset) throws IOException {
    switch (Contract.CODE.get(word)) {
      case DemuxNop.CODE -> {}
      case DemuxData.CODE ->
          synchroniser.add(in, offset + Words.BYTES, DemuxData.WORDS.get(word) * Words.BYTES);
      case DemuxEnd.CODE -> {
        synchroniser.add(in, offset + 1, DemuxEnd.COUNT.get(word));
        synchroniser.end();
        packetsOfEndedStreams += synchroniser.packets();
        parser = new PacketParser(slots, records);
        synchroniser = new Synchroniser(parser, records);
      }
      case DemuxFilter.CODE -> {
        if (!parser.setMode(DemuxFilter.PID.get(word), DemuxFilter.MODE.get(word))) {
          rejects++;
        }
      }
      case DemuxDefault.CODE -> parser.setDefaultMode(DemuxDefault.MODE.get(word));
      default -> rejects++;
    }
  }
}
