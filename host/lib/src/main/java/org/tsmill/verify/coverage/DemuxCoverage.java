package org.tsmill.verify.coverage;

import static org.tsmill.ts.Packet.BODY_SIZE;

import java.util.List;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Contract.Content;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxDefault;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Contract.DemuxFilter;
import org.tsmill.device.wire.Contract.RecordLoss;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.Contract.RecordSection;
import org.tsmill.device.wire.Contract.RecordSync;
import org.tsmill.device.wire.MessageSize;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;
import org.tsmill.ts.Pid;
import org.tsmill.verify.lockstep.MessageLayout;

/** The demux's functional coverage. */
final class DemuxCoverage extends EngineCoverage {
  private static final int OPCODES = DemuxDefault.CODE + 1;
  private static final List<String> MODES = List.of("PAYLOAD", "WHOLE", "HEADERS", "DROP");
  private static final List<Integer> SIZES = List.of(Packet.SIZE, 192, 204);
  private static final int STAMPED_HEADER = Pes.headerSize(true, true, false);
  private static final int LONGEST_SECTION = 3 + 0xFFF;
  private static final List<MessageLayout.Part> FLAGS =
      MessageLayout.ofRecord(RecordPacket.CODE).parts().stream()
          .filter(part -> part.field().width() == 1 || part.name().equals("SCRAMBLING"))
          .toList();

  private final Bins commands =
      row(
          new Bins(
              "commands", OPCODES + 1, code -> MessageLayout.ofCommand(Kind.DEMUX, code).name()));
  private final Bins modes =
      row(
          new Bins(
              "modes, FILTER and DEFAULT",
              8,
              bin -> (bin < 4 ? "FILTER " : "DEFAULT ") + MODES.get(bin % 4)));
  private final Bins ends = row(new Bins("END: last bytes", Words.BYTES, count -> "" + count));
  private final Bins records =
      row(
          new Bins(
              "records",
              RecordSection.CODE + 1,
              code -> code == 0 ? Bins.NONE : MessageLayout.ofRecord(code).name()));
  private final Bins flags;
  private final Bins syncs =
      row(
          new Bins(
              "SYNC: packet size x alignment",
              SIZES.size() * Words.BYTES,
              bin -> SIZES.get(bin / Words.BYTES) + " at " + bin % Words.BYTES));
  private final Bins cuts =
      row(
          new Bins(
              "bytes between LOSS and SYNC", Packet.SIZE, gap -> gap == 0 ? Bins.NONE : "" + gap));
  private final Bins lengths =
      row(new Bins("PES data in a packet", BODY_SIZE + 1, length -> "" + length));
  private final Bins splits =
      row(
          new Bins(
              "PES header split after byte", STAMPED_HEADER, at -> at == 0 ? Bins.NONE : "" + at));
  private final Bins sectionEnds =
      row(new Bins("section ends after byte", BODY_SIZE + 1, at -> at == 0 ? Bins.NONE : "" + at));
  private final Bins limits;

  private long lastRecord;
  private long lastPacket;

  DemuxCoverage(int slots) {
    boolean fills = slots < Pid.COUNT;
    flags =
        row(
            new Bins(
                "flags and faults",
                FLAGS.size(),
                bin ->
                    fills || !FLAGS.get(bin).name().equals("UNTRACKED")
                        ? FLAGS.get(bin).name()
                        : Bins.NONE));
    limits =
        row(
            new Bins(
                "wraps and limits",
                "counter wraps",
                "empty DATA",
                "longest DATA",
                "short PES header",
                "longest PES header",
                "good CRC",
                "bad CRC",
                "shortest section",
                "longest PSI section",
                "longest section",
                "sections share a packet",
                "null packet",
                fills ? "FILTER finds no slot" : Bins.NONE));
  }

  @Override
  public void observe(
      byte[] command, int offset, boolean rejected, byte[] output, int from, int to) {
    long word = Words.get(command, offset);
    commands.hit(Math.min(Contract.CODE.get(word), OPCODES));
    switch (Contract.CODE.get(word)) {
      case DemuxData.CODE -> {
        limits.hitIf(DemuxData.WORDS.get(word) == 0, "empty DATA");
        limits.hitIf(DemuxData.WORDS.get(word) == DemuxData.WORDS.max(), "longest DATA");
      }
      case DemuxFilter.CODE -> {
        modes.hit(DemuxFilter.MODE.get(word));
        limits.hitIf(rejected, "FILTER finds no slot");
      }
      case DemuxDefault.CODE -> modes.hit(MODES.size() + DemuxDefault.MODE.get(word));
      case DemuxEnd.CODE -> ends.hit(DemuxEnd.COUNT.get(word));
      default -> {}
    }
    for (int at = from; at < to; at += MessageSize.ofRecord(lastRecord)) {
      observeRecord(Words.get(output, at));
      lastRecord = Words.get(output, at);
    }
  }

  private void observeRecord(long record) {
    records.hit(Contract.CODE.get(record));
    switch (Contract.CODE.get(record)) {
      case RecordPacket.CODE -> observePacket(record);
      case RecordSync.CODE -> {
        long position = RecordSync.POSITION.getLong(record);
        syncs.hit(
            SIZES.indexOf(RecordSync.SIZE.get(record)) * Words.BYTES
                + (int) (position % Words.BYTES));
        long gap = position - RecordLoss.POSITION.getLong(lastRecord);
        if (Contract.CODE.get(lastRecord) == RecordLoss.CODE && gap > 0 && gap < Packet.SIZE) {
          cuts.hit((int) gap);
        }
      }
      case RecordPes.CODE -> {
        limits.hitIf(Pes.hasShortHeader(RecordPes.STREAM_ID.get(record)), "short PES header");
        limits.hitIf(
            RecordPes.HEADER_LENGTH.get(record) == RecordPes.HEADER_LENGTH.max(),
            "longest PES header");
      }
      case RecordSection.CODE -> {
        sectionEnds.hit(RecordSection.END.get(record));
        limits.hitIf(true, RecordSection.CRC_OK.isSet(record) ? "good CRC" : "bad CRC");
        limits.hitIf(RecordSection.SIZE.get(record) == 3, "shortest section");
        limits.hitIf(RecordSection.SIZE.get(record) == 1024, "longest PSI section");
        limits.hitIf(RecordSection.SIZE.get(record) == LONGEST_SECTION, "longest section");
        limits.hitIf(
            Contract.CODE.get(lastRecord) == RecordSection.CODE, "sections share a packet");
      }
      default -> {}
    }
  }

  private void observePacket(long record) {
    for (int bin = 0; bin < FLAGS.size(); bin++) {
      if (FLAGS.get(bin).field().isSet(record)) {
        flags.hit(bin);
      }
    }
    boolean samePid = RecordPacket.PID.get(record) == RecordPacket.PID.get(lastPacket);
    limits.hitIf(
        samePid
            && RecordPacket.COUNTER.get(lastPacket) == 0xF
            && !RecordPacket.COUNTER.isSet(record),
        "counter wraps");
    limits.hitIf(RecordPacket.PID.get(record) == Pid.NULL, "null packet");
    if (RecordPacket.CONTENT.get(record) == Content.PES) {
      lengths.hit(RecordPacket.LENGTH.get(record));
      boolean goesOn = !RecordPacket.UNIT_START.isSet(record) && RecordPacket.HEADER.isSet(record);
      if (samePid && goesOn && RecordPacket.UNIT_START.isSet(lastPacket)) {
        splits.hit(RecordPacket.HEADER.get(lastPacket));
      }
    }
    lastPacket = record;
  }
}
