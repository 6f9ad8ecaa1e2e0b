package org.tsmill.mux;

import static org.tsmill.testing.Media.FPS_29_97;
import static org.tsmill.testing.Media.KHZ_44_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;
import org.tsmill.ts.Clock;

/**
 * Muxes hours of 30000/1001 video and 44.1 kHz audio straight into the demux, and checks each stamp
 * against exact arithmetic. It is a program, so that it can be given a small heap.
 */
final class LongRun implements PacketListener {
  private static final int AUDIO_FRAME_SIZE = 40;

  private final long rate;
  private long firstPts = -1;
  private long pictures;
  private long audioBytes;
  private long pcr;

  private LongRun(long rate) {
    this.rate = rate;
  }

  /** Two pipes would be read ahead, by more than the heap that this run is given. */
  private record AsFile(Source source) implements Source {
    @Override
    public String name() {
      return source.name();
    }

    @Override
    public InputStream open() throws IOException {
      return source.open();
    }

    @Override
    public Optional<Path> file() {
      return Optional.of(Path.of(name()));
    }
  }

  /** Takes the hours and the rate, 0 for a variable one. */
  public static void main(String[] arguments) throws IOException {
    long seconds = Long.parseLong(arguments[0]) * 3600;
    long rate = Long.parseLong(arguments[1]);
    Mux mux =
        Muxed.mux(
            Synthetic.video(FPS_29_97, (int) (seconds * 30_000 / 1001), index -> 100),
            new AsFile(
                Synthetic.audio(
                    KHZ_44_1, (int) (seconds * 44_100 / 1024), index -> AUDIO_FRAME_SIZE)));
    LongRun run = new LongRun(rate);
    PipedInputStream input = new PipedInputStream(1 << 20);
    PipedOutputStream output =
        new PipedOutputStream(input) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            super.write(bytes, offset, length);
            flush();
          }
        };
    CompletableFuture<Void> muxing =
        CompletableFuture.runAsync(
            () -> {
              try (output) {
                (rate > 0 ? mux.rate(rate) : mux).run(Muxed.REFERENCE, output);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    try (input;
        Receiver receiver = new Receiver(Muxed.REFERENCE, run)) {
      receiver.read(input, "output");
    }
    muxing.join();
    System.out.println(
        run.pictures + " pictures, " + run.audioBytes / AUDIO_FRAME_SIZE + " frames");
  }

  @Override
  public void packet(ReceivedPacket packet) {
    require(!packet.has(RecordPacket.COUNTER_ERROR), "counter", packet);
    if (packet.hasPcr()) {
      long previous = pcr;
      pcr = Clock.SYSTEM.unwrap(packet.pcr(), previous);
      require(pcr > previous && pcr - previous <= Clock.SYSTEM.millis(40), "PCR interval", packet);
      require(rate == 0 || pcr == exactPcr(packet.index()), "PCR", packet);
    }
    if (packet.hasPts()) {
      long pts = Clock.STAMP.unwrap(packet.pts(), pcr / 300);
      firstPts = firstPts < 0 ? pts : firstPts;
      long dts = packet.hasDts() ? Clock.STAMP.unwrap(packet.dts(), pts) : pts;
      // The delay limit, and the PCR's age.
      require(dts * 300 > pcr && dts * 300 - pcr < Clock.SYSTEM.millis(1000 + 40), "delay", packet);
      if (packet.pid() == 0x100) {
        require(pts - firstPts == pictures++ * 3003, "video PTS", packet);
      } else {
        long samples = audioBytes / AUDIO_FRAME_SIZE * 1024;
        require(
            Math.abs((pts - firstPts) * 44_100 - samples * 90_000) < 44_100, "audio PTS", packet);
      }
    }
    audioBytes += packet.pid() == 0x101 ? packet.dataLength() : 0;
  }

  private long exactPcr(long packet) {
    return BigInteger.valueOf(packet * 1504)
        .multiply(BigInteger.valueOf(27_000_000))
        .divide(BigInteger.valueOf(rate))
        .longValueExact();
  }

  private static void require(boolean holds, String what, ReceivedPacket packet) {
    if (!holds) {
      throw new AssertionError("wrong " + what + " in packet " + packet.index());
    }
  }
}
