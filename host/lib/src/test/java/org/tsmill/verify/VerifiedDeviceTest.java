package org.tsmill.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.reference.ReferenceDevice;

class VerifiedDeviceTest {
  private final ByteArrayOutputStream passed = new ByteArrayOutputStream();

  @Test
  void matchingOutputIsPassedOn() throws IOException {
    sendThreeNullsThrough(bytes -> bytes);
    assertThat(passed.size()).isEqualTo(3 * 188);
  }

  @Test
  void theFirstWrongByteIsNamedAndNotPassedOn() {
    UnaryOperator<byte[]> flip =
        bytes -> {
          bytes[188 + 3] ^= 1;
          return bytes;
        };
    assertThatThrownBy(() -> sendThreeNullsThrough(flip))
        .isInstanceOf(MismatchException.class)
        .hasMessageContainingAll("byte 3 of packet 1", "expected 0x10, got 0x11");
    assertThat(passed.size()).isEqualTo(188 + 3);
  }

  @Test
  void missingAndSurplusBytesAreMismatches() {
    assertThatThrownBy(() -> sendThreeNullsThrough(bytes -> Arrays.copyOf(bytes, 2 * 188)))
        .hasMessageContaining("expected 0x47, got nothing");
    assertThatThrownBy(() -> sendThreeNullsThrough(bytes -> Arrays.copyOf(bytes, 3 * 188 + 1)))
        .hasMessageContaining("expected nothing, got 0x00");
  }

  private void sendThreeNullsThrough(UnaryOperator<byte[]> fault) throws IOException {
    try (Device device = new VerifiedDevice(new Faulty(fault));
        Engine engine = device.start(Engine.Kind.PACKETIZER, passed)) {
      CommandWriter commands = new CommandWriter(engine);
      commands.nulls(3);
      commands.flush();
      engine.drain();
    }
  }

  private record Faulty(UnaryOperator<byte[]> fault) implements Device {
    @Override
    public String name() {
      return "faulty";
    }

    @Override
    public Capabilities capabilities() {
      return Capabilities.FULL;
    }

    @Override
    public Engine start(Engine.Kind kind, OutputStream output) {
      OutputStream spoiler =
          new OutputStream() {
            @Override
            public void write(int value) {
              throw new UnsupportedOperationException();
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
              output.write(fault.apply(Arrays.copyOfRange(bytes, offset, offset + length)));
            }
          };
      return new ReferenceDevice(Capabilities.FULL).start(kind, spoiler);
    }

    @Override
    public void close() {}
  }
}
