package org.tsmill.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Batch;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Words;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.testing.Corpus;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;
import org.tsmill.verify.DemuxCases;

/** Holds the demux's Verilog against the reference, and to its speed. */
class DemuxAgreementTest {
  /** For a longer run: {@code -Dslow -Dcases=10000}. */
  private static final int SLOW_CASES = Integer.getInteger("cases", 500);

  private static final int DATA_BYTES = (int) DemuxData.WORDS.max() * Words.BYTES;

  @ParameterizedTest
  @ValueSource(strings = {"width=8", "width=8,slots=8", "width=4,slots=8", "width=1,slots=8"})
  void randomCasesGiveWhatTheReferenceGives(String options) throws IOException {
    checkRandomCases(options, 0, 100);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1, 8", "1, 8192", "4, 8", "4, 8192", "8, 2", "8, 8192"})
  void manyRandomCasesGiveWhatTheReferenceGives(int width, int slots) throws IOException {
    checkRandomCases("width=" + width + ",slots=" + slots, 100_000L * width + slots, SLOW_CASES);
  }

  @ParameterizedTest
  @ValueSource(strings = "width=8")
  void realStreamsGiveWhatTheReferenceGives(String options) throws IOException {
    List<Path> files = Corpus.filesIn("ts");
    assertThat(files).isNotEmpty();
    try (Device sim = open(options)) {
      for (int i = 0; i < files.size(); i++) {
        check(sim, commandsFor(Files.readAllBytes(files.get(i))), i);
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"width=8,slots=8,stalls=1", "width=4,stalls=2", "width=1,stalls=3"})
  void realStreamsAgreeAtEachWidthUnderStalls(String options) throws IOException {
    realStreamsGiveWhatTheReferenceGives(options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"width=8", "width=8,slots=8"})
  void allPidsInOneStreamGiveWhatTheReferenceGives(String options) throws IOException {
    try (Device sim = open(options)) {
      check(sim, commandsFor(inTurn(Pid.COUNT, 0, 2 * Pid.COUNT)), 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void aPacketTakes24CyclesAtAnyAlignmentWhilePidsAlternate(int junk) throws IOException {
    try (Device sim = open("width=8,slots=8")) {
      long more = cycles(sim, inTurn(4, junk, 300)) - cycles(sim, inTurn(4, junk, 100));
      assertThat(more).isEqualTo(200 * 24);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dvb-h264-eac3-subtitles.ts", "mpeg2-1080-mp2-bbb.ts"})
  void videoWithAudioAndTablesMovesOver7Point75BytesACycle(String name) throws IOException {
    byte[] stream = Files.readAllBytes(Corpus.file("ts/" + name));
    try (Device sim = open("width=8")) {
      assertThat(cycles(sim, stream)).isLessThan(stream.length * 4L / 31);
    }
  }

  /** Every other case runs with stalls and a random initial state. */
  private static void checkRandomCases(String options, long first, int count) throws IOException {
    for (long seed = first; seed < first + count; seed++) {
      try (Device sim = open(options + (seed % 2 == 0 ? "" : ",stalls=" + seed))) {
        check(sim, DemuxCases.random(seed), seed);
      }
    }
  }

  private static void check(Device sim, byte[] commands, long seed) throws IOException {
    try (Device reference = new ReferenceDevice(sim.capabilities())) {
      Agreement.check(sim, reference, Engine.Kind.DEMUX, commands, seed);
    }
  }

  private static long cycles(Device sim, byte[] stream) throws IOException {
    return Agreement.run(sim, Engine.Kind.DEMUX, commandsFor(stream)).counters().cycles();
  }

  private static Device open(String options) throws IOException {
    return DeviceSpec.parse("sim," + options).open();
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
