package org.tsmill.device.wire;

import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.PacketizerClock;
import org.tsmill.device.wire.Contract.PacketizerForward;
import org.tsmill.device.wire.Contract.PacketizerNop;
import org.tsmill.device.wire.Contract.PacketizerPacket;
import org.tsmill.device.wire.Contract.PacketizerPes;
import org.tsmill.device.wire.Contract.PacketizerRun;
import org.tsmill.device.wire.Contract.PacketizerSection;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.ts.Packet;

/** The size in bytes, data and padding included, of the message that starts with a word. */
public final class MessageSize {
  private MessageSize() {}

  public static int ofPacketizerCommand(long word) {
    int rest =
        switch (Contract.CODE.get(word)) {
          case PacketizerClock.CODE -> Words.BYTES;
          case PacketizerRun.CODE -> PacketizerRun.LENGTH.get(word);
          case PacketizerPacket.CODE -> PacketizerPacket.LENGTH.get(word);
          case PacketizerPes.CODE -> 2 * Words.BYTES + PacketizerPes.LENGTH.get(word);
          case PacketizerSection.CODE -> PacketizerSection.LENGTH.get(word);
          case PacketizerForward.CODE -> Packet.BODY_SIZE;
          default -> 0;
        };
    return Words.BYTES + Words.padded(rest);
  }

  /** Of all packets until a reset. It looks only at the first command's first byte. */
  public static int ofPacketsAfter(long firstCommand, boolean hasParityEncoder) {
    boolean asked =
        Contract.CODE.get(firstCommand) == PacketizerNop.CODE
            && PacketizerNop.PARITY.isSet(firstCommand);
    return asked && hasParityEncoder ? Packet.SIZE_WITH_PARITY : Packet.SIZE;
  }

  public static int ofDemuxCommand(long word) {
    boolean data = Contract.CODE.get(word) == DemuxData.CODE;
    return Words.BYTES * (1 + (data ? DemuxData.WORDS.get(word) : 0));
  }

  public static int ofRecord(long word) {
    boolean data = Contract.CODE.get(word) == RecordPacket.CODE;
    return Words.BYTES * (1 + (data ? RecordPacket.WORDS.get(word) : 0));
  }
}
