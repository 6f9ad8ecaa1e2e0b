package org.tsmill.pcie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.tsmill.device.Engine.Kind.DEMUX;
import static org.tsmill.device.Engine.Kind.PACKETIZER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract.Register;
import org.tsmill.pcie.DmaContract.DmaChannel;
import org.tsmill.pcie.DmaContract.DmaDescriptorFilled;
import org.tsmill.pcie.DmaContract.DmaRegister;
import org.tsmill.pcie.SimulatedCard.Build;
import org.tsmill.pcie.SimulatedCard.Timing;
import org.tsmill.verify.VerifiedDevice;

/** A failure names its cause, and whatever was written before it is right. */
class FaultsTest {
  private static final OutputStream NOWHERE = OutputStream.nullOutputStream();
  private static final int OUTPUT_RING = Ring.SIZE * 16;

  /** Meets with an accident just before one of the host's calls. */
  private abstract static class Doomed extends SimulatedCard {
    private int callsLeft;

    Doomed(int calls) throws IOException {
      super(Build.FULL, Timing.STEADY);
      callsLeft = calls;
      napCycles = 500;
    }

    boolean struck() {
      return callsLeft < 0;
    }

    abstract void strike();

    @Override
    void beforeCall() {
      if (callsLeft-- == 0) {
        strike();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0x00030, false, a bus error as it read a descriptor", // Input descriptor 3
    "0x00258, false, a bus error as it read a descriptor", // Output descriptor 5
    "0x0A100, false, a bus error as it read its input",
    "0x8A100, true, a bus error as it wrote its output",
    "0x8CFF8, true, a bus error as it wrote its output", // The last word of a buffer
    "0x00220, true, a bus error as it wrote its output" // A FILLED word
  })
  void aBusErrorStopsOneEngineUntilItIsStartedAgain(int offset, boolean write, String cause)
      throws IOException {
    for (long seed = 0; seed < 4; seed++) {
      SimulatedCard card = new SimulatedCard(Build.FULL, new Timing(300, seed, false));
      try (Device device = new PcieDevice(card)) {
        Kind kind = seed % 2 == 0 ? PACKETIZER : DEMUX;
        Kind otherKind = kind == DEMUX ? PACKETIZER : DEMUX;
        byte[] otherCommands = Loads.of(otherKind, 900);
        ByteArrayOutputStream otherOutput = new ByteArrayOutputStream();
        Engine other = device.start(otherKind, otherOutput);
        other.write(otherCommands, 0, otherCommands.length);

        card.spoil(card.memories.get(kind == PACKETIZER ? 0 : 1).busAddress() + offset, write);
        byte[] commands = Loads.of(kind, 700);
        assertFails(device, kind, commands, cause);

        other.drain();
        assertThat(otherOutput.toByteArray()).isEqualTo(Loads.expected(otherKind, otherCommands));
        assertThat(Loads.outputOf(device, kind, commands))
            .isEqualTo(Loads.expected(kind, commands));
      }
    }
  }

  @Test
  void aBusErrorInAVerifiedJobIsAFailureAndNoMismatch() throws IOException {
    SimulatedCard card = new SimulatedCard(Build.FULL, Timing.STEADY);
    try (Device device = new VerifiedDevice(new PcieDevice(card))) {
      card.spoil(card.memories.get(0).busAddress() + 0x0A100, false);

      assertThatThrownBy(() -> Loads.outputOf(device, PACKETIZER, Loads.of(PACKETIZER, 700)))
          .isInstanceOf(DeviceException.class)
          .hasMessageContaining("a bus error");
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, 0x10002})
  void anOutputDescriptorThatTheCardCannotUseIsNamed(long word) throws IOException {
    SimulatedCard card =
        new SimulatedCard(Build.FULL, Timing.STEADY) {
          @Override
          public synchronized void write(int address, int value) {
            if (address == DmaRegister.DEMUX + DmaChannel.OUTPUT_POSTED) {
              memories.get(1).bytes().putLong(OUTPUT_RING + 3 * 16, word);
            }
            super.write(address, value);
          }
        };
    try (Device device = new PcieDevice(card)) {
      assertFails(device, DEMUX, Loads.of(DEMUX, 700), "a descriptor that the host did not write");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCardThatReadsAsAllOnesFromAnyMomentOnIsLost(Kind kind) throws IOException {
    byte[] commands = Loads.of(kind, 200);
    for (int calls = 0; ; calls++) {
      Doomed card =
          new Doomed(calls) {
            @Override
            void strike() {
              lost = true;
            }
          };
      Throwable failure = runOn(card, kind, commands);
      if (!card.struck()) {
        assertThat(failure).isNull();
        assertThat(calls).isGreaterThan(50);
        return;
      }
      assertThat(failure).hasMessageContaining("pcie:test is lost: its registers read as all ones");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aResetAtAnyMomentIsNamedOrHarmless(Kind kind) throws IOException {
    byte[] commands = Loads.of(kind, 200);
    int named = 0;
    for (int calls = 0; ; calls++) {
      Doomed card =
          new Doomed(calls) {
            @Override
            void strike() {
              reset();
            }
          };
      Throwable failure = runOn(card, kind, commands);
      if (failure != null) {
        assertThat(failure).hasMessageContaining("the card was reset");
        named++;
      }
      if (!card.struck()) {
        assertThat(named).isGreaterThan(25);
        return;
      }
    }
  }

  @Test
  void memoryThatNeverAnswersIsAHangAndTheCardIsStillReleased() throws IOException {
    SimulatedCard card = new SimulatedCard(Build.FULL, new Timing(1 << 30, 0, false));
    card.napCycles = 100;
    Device device = new PcieDevice(card);
    assertFails(device, DEMUX, Loads.of(DEMUX, 10), "it hangs: it has made no progress after 10 s");
    assertThatThrownBy(() -> device.start(DEMUX, NOWHERE))
        .hasMessageContaining("it hangs: its reads and writes do not end");
    assertThatThrownBy(device::close).hasMessageContaining("its reads and writes do not end");
    assertThat(card.closed).isTrue();
  }

  @Test
  void aCardWhoseInterruptsNeverComeIsSlowButRight() throws IOException {
    SimulatedCard card =
        new SimulatedCard(Build.FULL, Timing.STEADY) {
          @Override
          public synchronized boolean awaitInterrupt(Duration timeout) {
            run(1000);
            return false;
          }
        };
    assertThat(runOn(card, PACKETIZER, Loads.of(PACKETIZER, Loads.TWO_LAPS))).isNull();
  }

  @Test
  void aThreadThatIsInterruptedStopsWaiting() throws IOException {
    try (Device device = new PcieDevice(new SimulatedCard(Build.FULL, Timing.STEADY))) {
      Engine engine = device.start(DEMUX, NOWHERE);
      Thread.currentThread().interrupt();
      Throwable failure = catchThrowable(engine::drain);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(failure).isInstanceOf(InterruptedIOException.class);
    }
  }

  @Test
  void anyWrongBitInTheFilledWordOfAFullBufferIsRefused() throws IOException {
    byte[] commands = Loads.of(DEMUX, 200);
    for (int bit = 0; bit < Long.SIZE; bit++) {
      if (bit != DmaDescriptorFilled.DRAINED.low()) {
        assertThat(runOn(misreporting(1, 1L << bit), DEMUX, commands))
            .hasMessageContaining("it is broken: it ended output buffer 0 with 0x");
      }
    }
  }

  @Test
  void aDrainThatEndsUnaskedOrEarlyIsRefused() throws IOException {
    long drained = DmaDescriptorFilled.DRAINED.flag(true);
    assertThat(runOn(misreporting(1, drained), DEMUX, Loads.of(DEMUX, Loads.TWO_LAPS)))
        .hasMessageContaining("it is broken: it ended output buffer 0 with 0x");
    assertThat(runOn(misreporting(1, drained), DEMUX, Loads.of(DEMUX, 500)))
        .hasMessageContaining("it is broken: it ended a drain before it had read its input");
  }

  @Test
  void aDrainedBufferMustFitInItselfAndAgreeWithThePacketCounter() throws IOException {
    long tooLong = DmaDescriptorFilled.BYTES.of(Ring.BUFFER_BYTES);
    assertThat(runOn(misreporting(0, tooLong), PACKETIZER, Loads.nulls(2)))
        .hasMessageContaining("it is broken: it ended output buffer 0 with 0x");
    assertThat(
            runOn(misreporting(0, DmaDescriptorFilled.BYTES.of(256)), PACKETIZER, Loads.nulls(2)))
        .hasMessageContaining("it is broken: it counts 2 packets, but wrote 120 bytes");
  }

  @Test
  void outputWithoutEndIsStopped() throws IOException {
    SimulatedCard card =
        new SimulatedCard(Build.FULL, Timing.STEADY) {
          private int sequence;

          @Override
          public synchronized boolean awaitInterrupt(Duration timeout) {
            long word =
                DmaDescriptorFilled.CODE
                    | DmaDescriptorFilled.SEQUENCE.of(sequence)
                    | DmaDescriptorFilled.BYTES.of(Ring.BUFFER_BYTES);
            memories.get(0).bytes().putLong(OUTPUT_RING + sequence++ % Ring.SIZE * 16, word);
            return true;
          }

          @Override
          public synchronized void write(int address, int value) {
            if (address != DmaRegister.PACKETIZER + DmaChannel.OUTPUT_POSTED) {
              super.write(address, value);
            }
          }
        };
    try (Device device = new PcieDevice(card)) {
      assertThatThrownBy(() -> Loads.run(device, PACKETIZER, Loads.nulls(1), NOWHERE))
          .hasMessageEndingWith("it is broken: its output does not end");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0x000, 7, is not a tsmill core",
    "0x004, 2, version 2 of the contract",
    "0x100, 0, has a tsmill core but no DMA engine",
    "0x104, 2, has version 2 of the DMA engine",
    "0x010, 0, the demux of pcie:test was left out",
    "0x314, 9, descriptors that were never posted",
    "0x314, 0x100, descriptors that were never posted",
    "0x30C, 0, does not keep its rings' address"
  })
  void aRegisterThatMakesNoSenseIsNamed(int register, int value, String cause) throws IOException {
    SimulatedCard card = misreading((address, real) -> address == register ? value : real);
    assertThat(runOn(card, DEMUX, Loads.of(DEMUX, 10))).hasMessageContaining(cause);
  }

  @Test
  void aCounterMayHoldAllOnes() throws IOException {
    SimulatedCard card =
        misreading((address, real) -> address == Register.DEMUX_REJECTS ? -1 : real);
    try (Device device = new PcieDevice(card)) {
      assertThat(Loads.run(device, DEMUX, new byte[0], NOWHERE).rejects()).isEqualTo(0xFFFF_FFFFL);
    }
  }

  private static SimulatedCard misreading(IntBinaryOperator reading) throws IOException {
    return new SimulatedCard(Build.FULL, Timing.STEADY) {
      @Override
      public synchronized int read(int address) {
        return reading.applyAsInt(address, super.read(address));
      }
    };
  }

  /** Turns these bits of a channel's first FILLED word before the host can see it. */
  private static SimulatedCard misreporting(int channel, long bits) throws IOException {
    return new SimulatedCard(Build.FULL, Timing.STEADY) {
      private boolean done;

      @Override
      void afterCall() {
        if (!done && memories.size() > channel) {
          ByteBuffer rings = memories.get(channel).bytes();
          done = (rings.getLong(OUTPUT_RING) & 0xF) == DmaDescriptorFilled.CODE;
          rings.putLong(OUTPUT_RING, rings.getLong(OUTPUT_RING) ^ (done ? bits : 0));
        }
      }
    };
  }

  /** Runs a whole job, and returns its failure, or null if it gave all that the reference does. */
  private static Throwable runOn(SimulatedCard card, Kind kind, byte[] commands)
      throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    byte[] expected = Loads.expected(kind, commands);
    try (Device device = new PcieDevice(card)) {
      Engine.Counters counters = Loads.run(device, kind, commands, output);
      assertThat(output.toByteArray()).isEqualTo(expected);
      assertThat(counters).isEqualTo(Loads.expectedCounters(kind, commands));
      return null;
    } catch (DeviceException e) {
      assertThat(output.toByteArray()).isEqualTo(Arrays.copyOf(expected, output.size()));
      return e;
    } finally {
      assertThat(card.closed).isTrue();
    }
  }

  private static void assertFails(Device device, Kind kind, byte[] commands, String cause)
      throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Engine engine = device.start(kind, output)) {
      engine.write(commands, 0, commands.length);
      for (int attempt = 0; attempt < 2; attempt++) {
        assertThatThrownBy(engine::drain)
            .isInstanceOf(DeviceException.class)
            .hasMessageContaining(cause);
      }
    }
    assertThat(output.toByteArray())
        .isEqualTo(Arrays.copyOf(Loads.expected(kind, commands), output.size()));
  }
}
