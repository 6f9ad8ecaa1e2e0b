package org.tsmill.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.device.Engine.Kind.PACKETIZER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Contract.PacketizerForward;
import org.tsmill.device.wire.Contract.PacketizerNulls;
import org.tsmill.device.wire.Contract.PacketizerPes;
import org.tsmill.device.wire.Contract.PacketizerRun;
import org.tsmill.device.wire.Contract.PacketizerSection;
import org.tsmill.device.wire.MessageSize;
import org.tsmill.device.wire.Words;

/** The packetizer's cycle counts. */
class PacketizerCyclesTest {
  private static final int CYCLES_A_PACKET = 24;

  /** The first packet is stored whole, planned and piped out. */
  private static final int LATENCY = 64;

  private static final long ONE_PACKET_RUN = PacketizerRun.CODE | PacketizerRun.LENGTH.of(184);
  private static final long ONE_NULL = PacketizerNulls.CODE | PacketizerNulls.NULLS.of(1);

  @ParameterizedTest
  @MethodSource
  void commandsOfOnePacketKeepTheOutputBusy(long command) throws IOException {
    ByteArrayOutputStream commands = new ByteArrayOutputStream();
    repeat(commands, 5000, command);
    assertThat(counters(commands).cycles())
        .isBetween(5000L * CYCLES_A_PACKET, 5000L * CYCLES_A_PACKET + LATENCY);
  }

  static LongStream commandsOfOnePacketKeepTheOutputBusy() {
    return LongStream.of(ONE_PACKET_RUN, PacketizerForward.CODE, ONE_NULL);
  }

  @Test
  void pesHeadersPcrsAndShortSectionsCostNoCyclesBetweenRuns() throws IOException {
    ByteArrayOutputStream commands = new ByteArrayOutputStream();
    long stamps =
        PacketizerPes.HAS_PTS.of(1) | PacketizerPes.HAS_DTS.of(1) | PacketizerPes.PCR.of(1);
    long table =
        PacketizerSection.START.of(1)
            | PacketizerSection.LENGTH.of(12)
            | PacketizerSection.CRC_BYTES.of(4);
    repeat(commands, 4, ONE_NULL);
    for (int picture = 0; picture < 100; picture++) {
      repeat(commands, 1, PacketizerSection.CODE | table);
      repeat(commands, 1, PacketizerPes.CODE | stamps | PacketizerPes.LENGTH.of(157));
      repeat(commands, 1, PacketizerRun.CODE | PacketizerRun.LENGTH.of(40 * 184 - 100));
    }
    Engine.Counters counters = counters(commands);
    assertThat(counters.packets()).isEqualTo(4 + 100 * 42);
    assertThat(counters.cycles()).isLessThan(counters.packets() * CYCLES_A_PACKET + LATENCY);
  }

  @Test
  void cyclesDoNotDependOnHowCommandsAreCutAndStandStillWhenIdle() throws IOException {
    ByteArrayOutputStream commands = new ByteArrayOutputStream();
    repeat(commands, 5000, ONE_PACKET_RUN);
    byte[] bytes = commands.toByteArray();
    try (Device sim = open("sim");
        Engine engine = sim.start(PACKETIZER, OutputStream.nullOutputStream())) {
      assertThat(engine.drain().cycles()).isZero();
      for (int at = 0; at < bytes.length; at += 3) {
        engine.write(bytes, at, 3);
      }
      assertThat(engine.drain()).isEqualTo(counters(commands)).isEqualTo(engine.drain());
    }
  }

  private static void repeat(ByteArrayOutputStream commands, int times, long firstWord) {
    byte[] command = new byte[MessageSize.ofPacketizerCommand(firstWord)];
    Words.put(command, 0, firstWord);
    for (int i = 0; i < times; i++) {
      commands.writeBytes(command);
    }
  }

  private static Engine.Counters counters(ByteArrayOutputStream commands) throws IOException {
    return EngineRun.of("sim", PACKETIZER, commands.toByteArray()).counters();
  }

  private static Device open(String device) throws IOException {
    return DeviceSpec.parse(device).open();
  }
}
