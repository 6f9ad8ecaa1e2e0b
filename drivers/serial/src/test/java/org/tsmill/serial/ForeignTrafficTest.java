package org.tsmill.serial;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.serial.LinkContract.BoardRegisters;
import org.tsmill.serial.LinkContract.HostQuery;
import org.tsmill.testing.Payloads;

/** Things on a port that are not our board. */
class ForeignTrafficTest {
  /** Says something at each read, which takes its whole time. */
  private static class Peer implements Line {
    final ByteQueue said = new ByteQueue();
    private final Supplier<byte[]> chatter;
    long nanos;
    boolean closed;

    Peer(Supplier<byte[]> chatter) {
      this.chatter = chatter;
    }

    @Override
    public void write(byte[] bytes, int length) throws IOException {}

    @Override
    public int read(byte[] bytes, Duration time) throws IOException {
      nanos += time.toNanos();
      said.write(chatter.get());
      byte[] piece = said.peek(bytes.length);
      said.drop(piece.length);
      System.arraycopy(piece, 0, bytes, 0, piece.length);
      return piece.length;
    }

    @Override
    public long nanos() {
      return nanos;
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @Test
  void silence() {
    refuse(new Peer(() -> new byte[0]), "is not a tsmill board, or not running");
  }

  @Test
  void aTalkerIsQuoted() {
    refuse(new Peer(() -> "$GPGGA,1\r\n".getBytes(US_ASCII)), "no frame: \"$GPGGA,1 $GPGGA,1");
  }

  @Test
  void controlBytesAreShownInHex() {
    refuse(new Peer(() -> Payloads.hex("1b5b324a7e")), "no frame: 1b 5b 32 4a 7e");
  }

  @Test
  void aLoopbackPlug() {
    refuse(
        new Peer(() -> new byte[0]) {
          @Override
          public void write(byte[] bytes, int length) {
            said.write(bytes, 0, length);
          }
        },
        "it echoes what it is sent");
  }

  @Test
  void anotherVersionOfTheLink() {
    refuse(answering(2, Payloads.hex("54534d4c01")), "speaks version 2 of the link");
  }

  @Test
  void anotherVersionOfTheContract() {
    refuse(answering(1, Payloads.hex("54534d4c07")), "keeps version 7 of the contract");
  }

  @Test
  void ourLinkAroundAnotherCore() {
    refuse(answering(1, new byte[48]), "is not a tsmill core");
  }

  /** Its answers come a byte a read. */
  private static Peer answering(int version, byte[] registers) {
    ByteQueue answers = new ByteQueue();
    FrameWriter writer =
        new FrameWriter(
            new Peer(() -> new byte[0]) {
              @Override
              public void write(byte[] bytes, int length) {
                answers.write(Arrays.copyOf(bytes, length), 0, length);
              }
            });
    Supplier<byte[]> trickle =
        () -> {
          byte[] next = answers.peek(1);
          answers.drop(next.length);
          return next;
        };
    return new Peer(trickle) {
      @Override
      public void write(byte[] bytes, int length) throws IOException {
        new FrameReader()
            .read(
                bytes,
                length,
                (query, payload, offset, size) -> {
                  long number = BoardRegisters.NUMBER.of(HostQuery.NUMBER.get(query));
                  long header = BoardRegisters.CODE | number | BoardRegisters.VERSION.of(version);
                  writer.frame(header, registers, 0, registers.length);
                  writer.flush();
                });
      }
    };
  }

  private static void refuse(Peer peer, String message) {
    assertThatThrownBy(() -> new SerialDevice(new SerialSettings("port", 3_000_000, 3), peer))
        .isInstanceOf(DeviceException.class)
        .hasMessageStartingWith("serial:port ")
        .hasMessageContaining(message);
    assertThat(Duration.ofNanos(peer.nanos)).isLessThan(Duration.ofMillis(3100));
    assertThat(peer.closed).isTrue();
  }
}
