package org.tsmill.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.device.Engine.Kind.DEMUX;
import static org.tsmill.device.Engine.Kind.PACKETIZER;
import static org.tsmill.verify.lockstep.FaultyDevice.flip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.Contract.DemuxFilter;
import org.tsmill.device.wire.Contract.Mode;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Words;
import org.tsmill.verify.cases.CaseBuilder;
import org.tsmill.verify.cases.CommandHistory;
import org.tsmill.verify.cases.Step;
import org.tsmill.verify.lockstep.FaultyDevice;
import org.tsmill.verify.stimulus.CleanPackets;

class VerifiedDeviceTest {
  /** More packets than the history holds. */
  private static final int LONG_JOB = 3 * CommandHistory.CAPACITY / 188;

  private final ByteArrayOutputStream passed = new ByteArrayOutputStream();
  private Path folder;

  @BeforeEach
  void nameTheFolder(@TempDir Path parent) {
    folder = parent.resolve("failures");
  }

  @Test
  void matchingOutputIsPassedOnAndNothingIsSaved() throws IOException {
    send(FaultyDevice.packetizer(packet -> packet), 3);
    assertThat(passed.size()).isEqualTo(3 * 188);
    assertThat(folder).doesNotExist();
  }

  @Test
  void theFirstWrongPacketIsDecodedAndNotPassedOn() {
    assertThatThrownBy(
            () ->
                send(
                    FaultyDevice.packetizer(
                        packet -> packet[3] == 0x11 ? flip(packet, 3, 4) : packet),
                    30))
        .isInstanceOf(MismatchException.class)
        .hasMessageContainingAll(
            "packetizer of faulty: packet 1, PID 0x0123, byte 3: continuity_counter: expected 1, actual 5",
            "Shrunk to 2 packets",
            "tsmill regress --device faulty " + folder);
    assertThat(passed.size()).isEqualTo(188);
  }

  @Test
  void missingAndSurplusOutputAndWrongCountersAreMismatches() {
    assertThatThrownBy(
            () ->
                send(
                    FaultyDevice.packetizer(packet -> packet[3] == 0x12 ? new byte[0] : packet), 3))
        .hasMessageContaining(
            "packet 2, PID 0x0123: missing output: expected a packet of PID 0x0123, actual nothing");
    assertThatThrownBy(() -> send(FaultyDevice.packetizer(packet -> Arrays.copyOf(packet, 189)), 1))
        .hasMessageContaining("after 1 packet: extra output: expected nothing, actual 1 byte");
    assertThatThrownBy(
            () -> send(FaultyDevice.packetizer(packet -> Arrays.copyOf(packet, 9999)), 1))
        .hasMessageContaining("extra output");
    FaultyDevice miscounting = FaultyDevice.packetizer(packet -> packet);
    miscounting.extraRejects = 1;
    assertThatThrownBy(() -> send(miscounting, 3))
        .hasMessageContaining("reject counter: expected 0, actual 1");
  }

  @Test
  void aLateFaultIsShrunkWithTheSettingsFromTheJobsStart() {
    FaultyDevice device =
        FaultyDevice.packetizer(
            packet -> packet[2] == 0x23 && packet[187] == 7 ? flip(packet, 187, 1) : packet);
    assertThatThrownBy(() -> send(device, LONG_JOB))
        .hasMessageContainingAll(
            "packet " + (LONG_JOB - 1), "Shrunk to 1 packet", "STREAM PID=0x123");
  }

  @Test
  void aLateDemuxFaultKeepsTheFilter() throws IOException {
    FaultyDevice device =
        FaultyDevice.demux(
            record ->
                record.length > 8
                        && RecordPacket.LENGTH.get(Words.get(record, 0)) == 5
                        && record.length == 192
                    ? flip(record, 191, 1)
                    : record);
    CaseBuilder builder =
        new CaseBuilder(DEMUX)
            .command(DemuxFilter.CODE | DemuxFilter.PID.of(9) | DemuxFilter.MODE.of(Mode.WHOLE));
    CleanPackets clean = new CleanPackets();
    for (int i = 1; i <= LONG_JOB; i++) {
      builder.stream(clean.packet(9, false, new byte[i == LONG_JOB ? 5 : 184]));
    }
    try (Engine engine =
        new VerifiedDevice(device, folder).start(DEMUX, OutputStream.nullOutputStream())) {
      for (Step step : builder.end().build().steps()) {
        engine.write(step.bytes(), 0, step.bytes().length);
      }
      String place =
          "packet "
              + (LONG_JOB - 1)
              + " (input byte "
              + (LONG_JOB - 1) * 188
              + "), PID 0x0009, byte 187";
      assertThatThrownBy(engine::drain)
          .hasMessageContainingAll(place, "Shrunk to 1 packet", "FILTER PID=0x9 MODE=1");
      assertThatThrownBy(engine::drain).hasMessageContaining(place);
    }
  }

  @Test
  void aFaultThatNeedsMoreThanTheHistoryIsSaidNotToRecur() {
    FaultyDevice device =
        new FaultyDevice(
            PACKETIZER,
            () -> {
              AtomicInteger count = new AtomicInteger();
              return packet -> count.incrementAndGet() == LONG_JOB ? flip(packet, 0, 1) : packet;
            });
    assertThatThrownBy(() -> send(device, LONG_JOB))
        .hasMessageContainingAll("sync_byte", "does not recur");
    assertThat(folder).doesNotExist();
  }

  @Test
  void aFaultThatComesOnceIsSavedUnshrunk() {
    AtomicInteger count = new AtomicInteger();
    FaultyDevice device =
        FaultyDevice.packetizer(
            packet -> count.incrementAndGet() == 2 ? flip(packet, 0, 1) : packet);
    assertThatThrownBy(() -> send(device, 3))
        .hasMessageContainingAll("passed a second time", "replay");
    assertThat(folder).isNotEmptyDirectory();
  }

  @Test
  void aFolderThatCannotBeMadeCostsOnlyTheFile() throws IOException {
    Files.createFile(folder);
    assertThatThrownBy(() -> send(FaultyDevice.packetizer(packet -> flip(packet, 0, 1)), 3))
        .isInstanceOf(MismatchException.class)
        .hasMessageContainingAll("sync_byte", "not saved", "a file is in the way");
  }

  @Test
  void aDeviceThatIsGoneIsNoMismatch() {
    FaultyDevice[] device = new FaultyDevice[1];
    device[0] =
        FaultyDevice.packetizer(
            packet -> {
              device[0].unplugged = true;
              throw new DeviceException("no answer");
            });
    assertThatThrownBy(() -> send(device[0], 3)).isInstanceOf(DeviceException.class);
    assertThat(folder).doesNotExist();
  }

  /** Sends full packets of PID 0x123. The last one ends in a 7. */
  private void send(Device faulty, int packets) throws IOException {
    try (Device device = new VerifiedDevice(faulty, folder);
        Engine engine = device.start(PACKETIZER, passed)) {
      CommandWriter commands = new CommandWriter(engine);
      commands.slotLength(1000, 3);
      commands.bind(0, 0x123, 0);
      for (int i = 1; i <= packets; i++) {
        byte[] data = new byte[184];
        data[183] = (byte) (i == packets ? 7 : 0);
        commands.packet(0, false, data, 0, data.length);
      }
      commands.flush();
      engine.drain();
    }
  }
}
