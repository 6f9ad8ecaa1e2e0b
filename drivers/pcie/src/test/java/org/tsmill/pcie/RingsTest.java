package org.tsmill.pcie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.device.Engine.Kind.DEMUX;
import static org.tsmill.device.Engine.Kind.PACKETIZER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Counters;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Words;
import org.tsmill.pcie.DmaContract.DmaChannel;
import org.tsmill.pcie.DmaContract.DmaRegister;
import org.tsmill.pcie.SimulatedCard.Build;
import org.tsmill.pcie.SimulatedCard.Timing;
import org.tsmill.testing.Payloads;
import org.tsmill.ts.Packet;

/** The driver and the Verilog together, on a card that works. */
class RingsTest {
  private static final OutputStream NOWHERE = OutputStream.nullOutputStream();

  private final SimulatedCard card = new SimulatedCard(Build.FULL, Timing.STEADY);

  RingsTest() throws IOException {}

  static Stream<Timing> timings() {
    return Stream.of(
        new Timing(0, 0, false),
        new Timing(10, 1, false),
        new Timing(2000, 2, false),
        new Timing(500, 3, true));
  }

  @Test
  void itTellsItsCapabilitiesAndLocksWhatItSays() throws IOException {
    try (Device device = new PcieDevice(card)) {
      assertThat(device.name()).isEqualTo("pcie:test");
      assertThat(device.capabilities()).isEqualTo(Capabilities.FULL);
      assertThat(card.memories.stream().mapToInt(memory -> memory.bytes().capacity()).sum())
          .isEqualTo(PcieDevice.LOCKED_BYTES);
    }
    assertThat(card.closed).isTrue();
  }

  @ParameterizedTest
  @MethodSource("timings")
  void ringsWrapAtAnyMemoryLatency(Timing timing) throws IOException {
    try (Device device = new PcieDevice(new SimulatedCard(Build.FULL, timing))) {
      for (Kind kind : Kind.values()) {
        assertMatches(device, kind, Loads.of(kind, Loads.TWO_LAPS));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("timings")
  void drainsInMidWordAndMidCommandLoseNothingAsTheCountsWrap(Timing timing) throws IOException {
    Random random = new Random(timing.seed());
    try (Device device = new PcieDevice(new SimulatedCard(Build.FULL, timing))) {
      for (Kind kind : Kind.values()) {
        byte[] commands = Loads.of(kind, 251);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        Engine engine = device.start(kind, output);
        int drains = 0;
        for (int at = 0, length; at < commands.length; at += length, drains++) {
          length = Math.min(commands.length - at, random.nextInt(random.nextBoolean() ? 9 : 600));
          engine.write(commands, at, length);
          engine.drain();
        }
        assertThat(drains).isGreaterThan(256);
        assertThat(engine.drain()).isEqualTo(new Counters(251, 0, 0));
        assertThat(output.toByteArray()).isEqualTo(Loads.expected(kind, commands));
      }
    }
  }

  @Test
  void outputAndInputMayEndAtEitherSideOfABufferBorder() throws IOException {
    // The 88th packet spans the first border.
    try (Device device = new PcieDevice(card)) {
      for (int packets : new int[] {0, 1, 2, 87, 88}) {
        assertMatches(device, PACKETIZER, Loads.nulls(packets));
      }
      // 4096 packets fill 47 buffers to the byte.
      byte[] most = Loads.nulls(1023);
      for (int more = 3; more <= 5; more++) {
        assertMatches(device, PACKETIZER, Payloads.join(most, most, most, most, Loads.nulls(more)));
      }
      for (int words = -2; words <= 0; words++) {
        byte[] nops = new byte[Ring.BUFFER_BYTES + words * Words.BYTES];
        assertMatches(device, PACKETIZER, Payloads.join(nops, Loads.nulls(1)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {Ring.SIZE - 3, Ring.SIZE - 2, Ring.SIZE - 1})
  void aDrainInMidWordOnAFullRingOverwritesNothing(int buffers) throws IOException {
    byte[] commands = Loads.of(PACKETIZER, Loads.TWO_LAPS / 2);
    int first = buffers * Ring.BUFFER_BYTES + 13;
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Device device = new PcieDevice(card)) {
      Engine engine = device.start(PACKETIZER, output);
      engine.write(commands, 0, first);
      engine.drain();
      engine.write(commands, first, commands.length - first);
      engine.drain();
    }
    assertThat(output.toByteArray()).isEqualTo(Loads.expected(PACKETIZER, commands));
  }

  @Test
  void anEngineWithBothRingsFullHoldsUpNeitherTheOtherNorItself() throws IOException {
    byte[] flood =
        Payloads.join(Stream.generate(() -> Loads.nulls(1023)).limit(4).toArray(byte[][]::new));
    byte[] commands = Payloads.join(flood, Loads.of(PACKETIZER, Loads.TWO_LAPS));
    int first = (Ring.SIZE - 2) * Ring.BUFFER_BYTES;
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Device device = new PcieDevice(card)) {
      Engine stalled = device.start(PACKETIZER, output);
      stalled.write(commands, 0, first);
      card.run(100_000);
      assertThat(card.quietCycles()).isGreaterThan(10_000);
      assertThat(Ring.output(card.memories.get(0)).firstWord(Ring.SIZE - 1) & 0xF)
          .isEqualTo(DmaContract.DmaDescriptorFilled.CODE);
      assertThat(card.read(DmaRegister.PACKETIZER + DmaChannel.INPUT_DONE)).isZero();

      assertMatches(device, DEMUX, Loads.of(DEMUX, 500));
      assertThat(output.size()).isZero();
      stalled.write(commands, first, commands.length - first);
      stalled.drain();
    }
    assertThat(output.toByteArray()).isEqualTo(Loads.expected(PACKETIZER, commands));
  }

  @ParameterizedTest
  @MethodSource("timings")
  void thePacketizersOutputMayFeedTheDemux(Timing timing) throws IOException {
    byte[] commands = Loads.of(PACKETIZER, Loads.TWO_LAPS);
    byte[] stream = Loads.expected(PACKETIZER, commands);
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    try (Device device = new PcieDevice(new SimulatedCard(Build.FULL, timing))) {
      Engine demux = device.start(DEMUX, records);
      ByteArrayOutputStream fed = new ByteArrayOutputStream();
      ByteArrayOutputStream packets = new ByteArrayOutputStream();
      Loads.run(
          device,
          PACKETIZER,
          commands,
          new Tap(
              piece -> {
                byte[] data = Loads.demuxCommands(piece);
                demux.write(data, 0, data.length);
                fed.writeBytes(data);
                packets.writeBytes(piece);
              }));
      demux.drain();
      assertThat(packets.toByteArray()).isEqualTo(stream);
      assertThat(records.toByteArray())
          .hasSizeGreaterThan(stream.length / 2)
          .isEqualTo(Loads.expected(DEMUX, fed.toByteArray()));
    }
  }

  @Test
  void eachEngineMayHaveAThreadOfItsOwn() throws Exception {
    card.napCycles = 5000; // One thread may sleep just as the other has taken its last interrupt
    byte[] commands = Loads.of(DEMUX, Loads.TWO_LAPS);
    try (Device device = new PcieDevice(card)) {
      FutureTask<byte[]> demux = new FutureTask<>(() -> Loads.outputOf(device, DEMUX, commands));
      new Thread(demux).start();
      assertMatches(device, PACKETIZER, Loads.of(PACKETIZER, Loads.TWO_LAPS));
      assertThat(demux.get()).isEqualTo(Loads.expected(DEMUX, commands));
    }
  }

  @ParameterizedTest
  @MethodSource("timings")
  void anEngineThatIsClosedInMidJobStartsAgainFromReset(Timing timing) throws IOException {
    SimulatedCard busy = new SimulatedCard(Build.FULL, timing);
    try (Device device = new PcieDevice(busy)) {
      for (int round = 0; round < 6; round++) {
        Kind kind = round % 2 == 0 ? PACKETIZER : DEMUX;
        byte[] commands = Loads.of(kind, 400 + round);
        try (Engine engine = device.start(kind, NOWHERE)) {
          engine.write(commands, 0, commands.length - 3);
          busy.run(9000 + 777 * round);
        }
        assertMatches(device, kind, Loads.of(kind, 101));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("timings")
  void aCardThatAKilledHostLeftRunningIsTakenOver(Timing timing) throws IOException {
    SimulatedCard busy = new SimulatedCard(Build.FULL, timing);
    Device killed = new PcieDevice(busy);
    for (Kind kind : Kind.values()) {
      byte[] commands = Loads.of(kind, 2000);
      killed.start(kind, NOWHERE).write(commands, 0, commands.length);
    }
    busy.run(12_000);
    busy.abandon();
    try (Device device = new PcieDevice(busy)) {
      for (Kind kind : Kind.values()) {
        assertMatches(device, kind, Loads.of(kind, 101));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEngineRunsOnceAtATimeAndEndsWithItsDevice(Kind kind) throws IOException {
    byte[] commands = Loads.of(kind, 2000);
    Device device = new PcieDevice(card);
    Engine engine = device.start(kind, new Tap(piece -> device.close()));
    assertThatThrownBy(() -> device.start(kind, NOWHERE))
        .isInstanceOf(DeviceException.class)
        .hasMessageEndingWith("is already running");
    engine.write(commands, 0, commands.length);
    assertThatThrownBy(engine::drain).hasMessageEndingWith("is closed");
    assertThatThrownBy(() -> engine.write(commands, 0, 8)).hasMessageEndingWith("is closed");
    assertThatThrownBy(() -> device.start(kind, NOWHERE)).hasMessage("pcie:test is closed");
    engine.close();
    device.close();
  }

  @Test
  void anOutputThatFailsEndsTheEngineWithItsOwnError() throws IOException {
    IOException full = new IOException("the disk is full");
    try (Device device = new PcieDevice(card)) {
      Engine engine =
          device.start(
              PACKETIZER,
              new Tap(
                  piece -> {
                    throw full;
                  }));
      engine.write(Loads.nulls(500), 0, Words.BYTES);
      assertThatThrownBy(engine::drain).isSameAs(full);
      assertThatThrownBy(engine::drain).hasMessageContaining("the disk is full");
    }
  }

  private static void assertMatches(Device device, Kind kind, byte[] commands) throws IOException {
    assertThat(
            Arrays.mismatch(Loads.outputOf(device, kind, commands), Loads.expected(kind, commands)))
        .as("the first wrong byte of the %s", kind)
        .isEqualTo(-1);
  }

  /** Hands each write, which must be of whole packets or words, to a listener. */
  private static final class Tap extends OutputStream {
    interface Listener {
      void take(byte[] piece) throws IOException;
    }

    private final Listener listener;

    Tap(Listener listener) {
      this.listener = listener;
    }

    @Override
    public void write(int one) {
      throw new AssertionError("a single byte");
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      assertThat(length % Packet.SIZE == 0 || length % Words.BYTES == 0).isTrue();
      listener.take(Arrays.copyOfRange(bytes, offset, offset + length));
    }
  }
}
