package org.tsmill.remux.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.device.Capabilities;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.si.Section;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

class SharedDemuxScheduleTest {
  /** Notes all that a remux goes by. */
  private static final class Log implements PacketListener {
    final List<String> lines = new ArrayList<>();
    LongUnaryOperator positions = position -> position;

    @Override
    public void packet(ReceivedPacket packet) {
      lines.add(
          positions.applyAsLong(packet.position())
              + ": "
              + packet.pid()
              + " "
              + (packet.record() & 0xFFFFFFF)
              + " "
              + packet.pcr());
    }

    @Override
    public void section(ReceivedPacket packet, Section section, boolean crcOk) {
      lines.add(crcOk + " " + section);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "4, 0", "0, 16"})
  void turnsOfAnySizeGiveWhatOneStreamDoes(int before, int after) throws IOException {
    Random random = new Random(before + after);
    Broadcast broadcast = Broadcast.variableRate(1, 0);
    for (int i = 0; i < 60; i++) {
      TsBuilder ts = broadcast.run(1).ts.nulls(random.nextInt(9));
      ts.sections(
          0x12,
          section(0x50, i, 0, filler(i, random.nextInt(4000))),
          section(0x4E, i, 0, filler(i, 9)));
      if (i % 10 == 5) {
        broadcast.frame(0).ts.junkAfter(ts.count() - 1, 1 + random.nextInt(3000));
      }
    }
    byte[] input =
        Payloads.join(new byte[700], broadcast.ts.bytes(new byte[before], new byte[after]));
    Log whole = new Log();
    try (SharedDemux demux = new SharedDemux(new ReferenceDevice(Capabilities.FULL))) {
      demux.begin(whole);
      demux.finish(input, 0, input.length);

      for (int most : List.of(100, 1500, 20_000)) {
        Log log = new Log();
        SharedDemuxSchedule turns = new SharedDemuxSchedule(demux, log, pid -> true);
        log.positions = turns::inInput;
        for (int at = 0, count; at < input.length; at += count) {
          count = Math.min(input.length - at, 1 + random.nextInt(most));
          turns.take(Arrays.copyOfRange(input, at, at + count), count, false);
        }
        turns.take(new byte[0], 0, true);

        assertThat(log.lines).hasSizeGreaterThan(1000).isEqualTo(whole.lines);
      }
    }
  }
}
