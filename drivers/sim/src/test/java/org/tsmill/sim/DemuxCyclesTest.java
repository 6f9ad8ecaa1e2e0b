package org.tsmill.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Batch;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Words;
import org.tsmill.testing.Corpus;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;

/** The demux's cycle counts. */
class DemuxCyclesTest {
  private static final int DATA_BYTES = (int) DemuxData.WORDS.max() * Words.BYTES;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void aPacketTakes24CyclesAtAnyAlignmentWhilePidsAlternate(int junk) throws IOException {
    long more = cycles(inTurn(4, junk, 300)) - cycles(inTurn(4, junk, 100));
    assertThat(more).isEqualTo(200 * 24);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dvb-h264-eac3-subtitles.ts", "mpeg2-1080-mp2-bbb.ts"})
  void videoWithAudioAndTablesMovesOver7Point75BytesACycle(String name) throws IOException {
    byte[] stream = Files.readAllBytes(Corpus.file("ts/" + name));
    assertThat(cycles(stream)).isLessThan(stream.length * 4L / 31);
  }

  private static long cycles(byte[] stream) throws IOException {
    return EngineRun.of("sim", Engine.Kind.DEMUX, commandsFor(stream)).counters().cycles();
  }

  /** Full packets of the first PIDs in turn, after some bytes of junk. */
  private static byte[] inTurn(int pids, int junk, int packets) {
    byte[] stream = new byte[junk + packets * Packet.SIZE];
    for (int i = 0; i < packets; i++) {
      int header = Packet.SYNC_BYTE << 24 | (i % pids) << 8 | Packet.HAS_PAYLOAD << 4;
      BigEndian.put(stream, junk + i * Packet.SIZE, Packet.HEADER_SIZE, header | (i / pids % 16));
    }
    return stream;
  }

  private static byte[] commandsFor(byte[] stream) throws IOException {
    ByteArrayOutputStream commands = new ByteArrayOutputStream();
    Batch batch = new Batch(commands::write);
    int count = stream.length % Words.BYTES;
    int whole = stream.length - count;
    for (int at = 0; at < whole; at += DATA_BYTES) {
      int length = Math.min(DATA_BYTES, whole - at);
      batch.word(DemuxData.CODE | DemuxData.WORDS.of(length / Words.BYTES));
      batch.flush();
      commands.write(stream, at, length);
    }
    long last = Words.get(Arrays.copyOfRange(stream, whole, whole + Words.BYTES), 0);
    batch.word(DemuxEnd.CODE | DemuxEnd.COUNT.of(count) | DemuxEnd.BYTES.of(last));
    batch.flush();
    return commands.toByteArray();
  }
}
