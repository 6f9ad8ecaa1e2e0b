package org.tsmill.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.device.Engine.Kind.PACKETIZER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.ParityDevice;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.ts.rs.ErrorFinder;
import org.tsmill.verify.cases.BiasedRandom;
import org.tsmill.verify.cases.CommandHistory;
import org.tsmill.verify.lockstep.FaultyDevice;

class ParityTest {
  private static final Capabilities SMALL = new Capabilities(16, 8);

  @Test
  void packetsStayTheSameAndEachGetsItsParity() throws IOException {
    byte[] plain = send(new ReferenceDevice(SMALL), 1000);
    byte[] coded = send(new ParityDevice(new VerifiedDevice(new ReferenceDevice(SMALL))), 1000);

    assertThat(coded).hasSize(1000 * 204);
    ByteArrayOutputStream stripped = new ByteArrayOutputStream();
    for (int at = 0; at < coded.length; at += 204) {
      assertThat(new ErrorFinder().count(coded, at)).isZero();
      stripped.write(coded, at, 188);
    }
    assertThat(stripped.toByteArray()).isEqualTo(plain);
  }

  @Test
  void aDeviceWithoutTheEncoderRefusesOnlyItsPacketizer() throws IOException {
    try (Device device = new ParityDevice(FaultyDevice.packetizer(packet -> packet))) {
      device.start(Engine.Kind.DEMUX, OutputStream.nullOutputStream()).close();
      assertThatThrownBy(() -> send(device, 1))
          .isInstanceOf(DeviceException.class)
          .hasMessageContaining("faulty has no RS(204,188) encoder");
    }
  }

  @Test
  void theRegressionShrinksWrongParityToACaseThatShowsItAgain(@TempDir Path folder)
      throws IOException {
    Device faulty =
        FaultyDevice.encoder(
            packet -> packet.length == 204 ? FaultyDevice.flip(packet, 203, 1) : packet);
    RegressionReport report = new Regression().engine(PACKETIZER).saveIn(folder).run(faulty);

    assertThat(report.failures().get(0).report())
        .contains("byte 203: RS(204,188) parity: ", "Shrunk to 1 packet:\n    NOP PARITY=1\n");
    Regression replay = new Regression().files(List.of(folder));
    assertThat(replay.run(faulty).failures()).hasSize(1);
    assertThat(replay.run(new ReferenceDevice(SMALL)).failures()).isEmpty();
  }

  @Test
  void aLongJobsHistoryStillAsksForParity() {
    CommandHistory history = new CommandHistory(PACKETIZER);
    byte[] command = new byte[8];
    command[0] = 0x10;
    history.add(command, 0, 8);
    while (history.isWhole()) {
      history.add(new byte[8], 0, 8);
    }
    history.add(new byte[8], 0, 8);
    assertThat(history.asCase().steps().get(0).bytes()).isEqualTo(command);
  }

  private static byte[] send(Device device, int packets) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Engine engine = device.start(PACKETIZER, output)) {
      CommandWriter commands = new CommandWriter(engine);
      commands.run(0, new BiasedRandom(1).bytes(184 * packets), 0, 184 * packets);
      commands.flush();
      assertThat(engine.drain().packets()).isEqualTo(packets);
    }
    return output.toByteArray();
  }
}
