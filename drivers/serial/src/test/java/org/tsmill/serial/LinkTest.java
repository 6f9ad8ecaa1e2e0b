package org.tsmill.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.device.Engine.Kind.DEMUX;
import static org.tsmill.device.Engine.Kind.PACKETIZER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.Mode;
import org.tsmill.device.wire.Words;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.sim.VirtualBoard;
import org.tsmill.sim.VirtualBoard.Cable;
import org.tsmill.verify.VerifiedDevice;

/** The host's link against the HX8K's top level, through its pins, in simulated time. */
class LinkTest {
  private static final Cable PERFECT = new Cable(Duration.ZERO, 0, 0, 1);

  @ParameterizedTest
  @CsvSource({"mux, 0", "mux, 20", "demux, " + Mode.PAYLOAD, "demux, " + Mode.HEADERS})
  void payloadFillsNineTenthsOfTheBusierDirection(String job, int nullsOrMode) throws IOException {
    Kind kind = job.equals("mux") ? PACKETIZER : DEMUX;
    byte[] commands =
        kind == DEMUX
            ? Jobs.demuxOf(800, nullsOrMode)
            : Jobs.runs(800 / (10 + nullsOrMode), nullsOrMode);
    SimulatedLine wire = SimulatedLine.of(2, 0, 0);
    Device device = wire.open();
    long start = wire.nanos();
    int output = Jobs.verify(device, kind, commands);

    double bitTimes = (wire.nanos() - start) * 1e-9 * wire.baud;
    double share = 10.0 * Math.max(commands.length, output) / bitTimes;
    System.out.printf("%s %d: payload fills %.1f%% of the line%n", job, nullsOrMode, 100 * share);
    assertThat(share).isBetween(0.9, 1.0);
  }

  @ParameterizedTest
  @CsvSource({"1e-4, 2", "1e-3, 2", "3e-3, 0"})
  void lostBytesAreSentAgain(double errorRate, int latency) throws IOException {
    SimulatedLine wire = SimulatedLine.of(latency, errorRate, 0);
    Device device = wire.open();
    int packets = (int) (0.02 / errorRate) + 20;
    Jobs.verify(device, PACKETIZER, Jobs.runs(packets / 10, 0));
    Jobs.verify(device, DEMUX, Jobs.demuxOf(packets, Mode.PAYLOAD));

    assertThat(wire.board.counts().errors()).isGreaterThan(10);
  }

  /** At 4 cycles a bit the board cannot adapt, so this is the UART's own tolerance. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.02, 0.02})
  void aBaudMismatchLosesNoByte(double mismatch) throws IOException {
    assertThat(bytesToBoard(SimulatedLine.of(0, 0, mismatch)))
        .isLessThan(bytesToBoard(SimulatedLine.of(0, 0, 0)) + 256);
  }

  private static long bytesToBoard(SimulatedLine wire) throws IOException {
    Jobs.verify(wire.open(), PACKETIZER, Jobs.runs(10, 0));
    return wire.board.counts().bytesToBoard();
  }

  @Test
  void oneBoardLearnsEachHostsBaudRate() throws IOException {
    SimulatedLine wire = SimulatedLine.of(0, 0, 0);
    for (int baud : new int[] {921_600, 3_000_000, 115_200, 2_000_000}) {
      wire.baud = baud;
      assertThat(Jobs.verify(wire.open(), PACKETIZER, Jobs.runs(1, 0))).isEqualTo(1880);
    }
  }

  @Test
  void payloadThatLooksLikeFlagsEscapesOrTrainingPasses() throws IOException {
    Device device = SimulatedLine.of(0, 0, 0).open();
    for (int value : new int[] {0x7E, 0x7D, 0x55, 0xEF, 0x00}) {
      byte[] commands = Jobs.runs(1, 0);
      Arrays.fill(commands, 16, commands.length, (byte) value);
      assertThat(Jobs.verify(device, PACKETIZER, commands)).isEqualTo(1880);
    }
  }

  @Test
  void oneEnginesOutputCanFeedTheOther() throws IOException {
    byte[] commands = Jobs.runs(30, 1);
    Device board = SimulatedLine.of(1, 1e-4, 0).open();

    assertThat(board.isExclusive()).isTrue();
    assertThat(loop(board, commands))
        .isEqualTo(loop(new ReferenceDevice(board.capabilities()), commands))
        .hasSizeGreaterThan(2000);
  }

  private static byte[] loop(Device device, byte[] commands) throws IOException {
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    try (Engine demux = device.start(DEMUX, records);
        Engine packetizer = device.start(PACKETIZER, feeding(demux))) {
      packetizer.write(commands, 0, commands.length);
      assertThat(packetizer.drain().packets()).isEqualTo(330);
      assertThat(demux.drain().packets()).isGreaterThan(300);
    }
    return records.toByteArray();
  }

  private static OutputStream feeding(Engine demux) throws IOException {
    byte[] word = new byte[Words.BYTES];
    Words.put(word, 0, DemuxData.CODE | DemuxData.WORDS.of(330 * 188 / Words.BYTES));
    demux.write(word, 0, word.length);
    return new OutputStream() {
      @Override
      public void write(int value) {
        throw new AssertionError();
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        demux.write(bytes, offset, length);
      }
    };
  }

  @Test
  void theNextHostWorksWhereverTheLastOneStopped() throws IOException {
    SimulatedLine wire = SimulatedLine.of(2, 0, 0);
    for (Kind kind : Kind.values()) {
      byte[] commands = kind == DEMUX ? Jobs.demuxOf(100, Mode.PAYLOAD) : Jobs.runs(10, 3);
      wire.open().start(kind, OutputStream.nullOutputStream()).write(commands, 0, 17_003);
      wire.write(new byte[] {3, 1, 0x7D}, 3);

      Device next = wire.open();
      assertThat(Jobs.verify(next, PACKETIZER, Jobs.runs(2, 0))).isEqualTo(3760);
      assertThat(Jobs.verify(next, DEMUX, Jobs.demuxOf(10, Mode.PAYLOAD))).isPositive();
    }
  }

  /** After a reset the board has also lost any other baud rate than its first. */
  @ParameterizedTest
  @ValueSource(ints = {3_000_000, 2_000_000})
  void aResetInMidJobIsAFailureAndNoMismatch(int baud) throws IOException {
    SimulatedLine wire = SimulatedLine.of(1, 0, 0);
    wire.baud = baud;
    Engine engine =
        new VerifiedDevice(wire.open()).start(PACKETIZER, OutputStream.nullOutputStream());
    byte[] commands = Jobs.runs(10, 0);
    engine.write(commands, 0, commands.length);
    wire.board.reset();

    assertThatThrownBy(engine::drain)
        .isInstanceOf(DeviceException.class)
        .hasMessageEndingWith("was reset in mid-job");
    assertThat(Jobs.verify(wire.open(), PACKETIZER, Jobs.runs(1, 0))).isEqualTo(1880);
  }

  @Test
  void aResetBetweenTheEnginesTurnsIsNoticed() throws IOException {
    SimulatedLine wire = SimulatedLine.of(0, 0, 0);
    Device device = wire.open();
    Engine packetizer = device.start(PACKETIZER, OutputStream.nullOutputStream());
    device.start(DEMUX, OutputStream.nullOutputStream()).close();
    wire.board.reset();

    assertThatThrownBy(packetizer::drain).hasMessageEndingWith("was reset in mid-job");
  }

  @Test
  void anEngineCannotBeStartedTwice() throws IOException {
    Device device = SimulatedLine.of(0, 0, 0).open();
    device.start(DEMUX, OutputStream.nullOutputStream());

    assertThatThrownBy(() -> device.start(DEMUX, OutputStream.nullOutputStream()))
        .hasMessageContaining("has only one demux");
  }

  @Tag("slow")
  @Test
  void aHopelessLineIsGivenUp() {
    assertThatThrownBy(
            () -> Jobs.verify(SimulatedLine.of(0, 0.02, 0).open(), PACKETIZER, Jobs.runs(9, 0)))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("loses too many bytes");
  }

  @Tag("slow")
  @Test
  void eachIcebreakerBitstreamHasItsOneEngine() throws IOException {
    Device packetizer = new SimulatedLine("icebreaker-packetizer", PERFECT).open();
    Device demux = new SimulatedLine("icebreaker-demux", PERFECT).open();

    assertThat(packetizer.capabilities()).isEqualTo(new Capabilities(256, 0));
    assertThat(Jobs.verify(packetizer, PACKETIZER, Jobs.runs(3, 1))).isEqualTo(33 * 188);
    assertThat(Jobs.verify(demux, DEMUX, Jobs.demuxOf(30, Mode.PAYLOAD))).isPositive();
    assertThatThrownBy(() -> demux.start(PACKETIZER, OutputStream.nullOutputStream()))
        .hasMessageContaining("has no packetizer");
  }

  @Tag("slow")
  @Test
  void anEngineThatHangsIsToldFromABoardThatIsGone(@TempDir Path folder) throws IOException {
    Path top = folder.resolve("hanging.sv");
    Files.writeString(
        top,
        """
        module hanging (input clk, input rx, output tx);
          logic rst;
          tsmill_power_on_reset reset (.*);
          tsmill_link link (.clk, .rst, .rx, .tx, .m_axis_tready(1'b0), .engine_idle(1'b0),
              .m_axil_awready(1'b1), .m_axil_wready(1'b1), .m_axil_bvalid(1'b1), .m_axil_arready(1'b1),
              .m_axil_rvalid(1'b1), .s_axis_tvalid(1'b0),
              .m_axil_rdata(link.m_axil_araddr < 4 ? 32'h4C4D5354 : 32'd1));
        endmodule
        """);
    SimulatedLine wire = new SimulatedLine(new VirtualBoard(VirtualBoard.ofFile(top), PERFECT));
    Engine engine = wire.open().start(PACKETIZER, OutputStream.nullOutputStream());
    engine.write(new byte[8], 0, 8);

    assertThatThrownBy(engine::drain).hasMessageContaining("its engine hangs");
  }
}
