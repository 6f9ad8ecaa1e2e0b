package org.tsmill.serial;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.LinkException;
import org.tsmill.io.support.Printable;
import org.tsmill.serial.LinkContract.BoardRegisters;
import org.tsmill.serial.LinkContract.HostQuery;

/**
 * Numbers the frames to a board, and holds all the timers: it asks again when nothing moves, and
 * gives up when nothing answers. Asking is always harmless, so no timer needs to be exact.
 */
final class Connection implements Closeable {
  static final String TOO_LOSSY = "loses too many bytes; try another cable, or a lower baud rate";

  private static final byte[] NO_PAYLOAD = {};
  private static final Duration FIRST_WAIT = Duration.ofMillis(20);

  /** The most that waits in front of an answer: the board's buffer, and a frame each way. */
  private static final int BYTES_UNDER_WAY = 3000;

  private static final int LOSSES_FOR_WARNING = 50;
  private static final int FRAMES_A_LOSS = 12;

  private final SerialSettings settings;
  private final Line line;
  private final FrameWriter writer;
  private final FrameReader reader = new FrameReader();
  private final byte[] received = new byte[4096];

  private long nextNumber;
  private @Nullable ForeignTraffic foreign = new ForeignTraffic();
  private @Nullable DeviceException failure;
  private long silentNanos;
  private long stillNanos;
  private long bytesWithoutFrame;
  private long losses;
  private boolean warned;

  Connection(SerialSettings settings, Line line) throws IOException {
    this.settings = settings;
    this.line = line;
    writer = new FrameWriter(line);
    // An arbitrary start keeps the answers to an earlier host from passing for ours.
    nextNumber = (line.nanos() / 1000) & HostQuery.NUMBER.max();
  }

  String name() {
    return settings.name();
  }

  /** The number that the next frame gets. */
  long nextNumber() {
    return nextNumber;
  }

  /** The whole number of our frame that the board had heard last when it sent this header. */
  long heardBy(long header) {
    long last = nextNumber - 1;
    return last - ((last - BoardRegisters.NUMBER.get(header)) & BoardRegisters.NUMBER.max());
  }

  void send(long header) throws IOException {
    send(header, NO_PAYLOAD, 0, 0);
  }

  void send(long header, byte[] payload, int offset, int length) throws IOException {
    writer.frame(header | HostQuery.NUMBER.of(nextNumber++), payload, offset, length);
  }

  /** Exchanges frames until {@code done}. */
  void run(FrameExchange exchange, BooleanSupplier done) throws IOException {
    requireWorking();
    if (foreign != null) {
      writer.training();
      writer.flag();
    }
    long timeout = settings.timeout().toNanos();
    long patience = timeout + settings.timeOf(8 * BYTES_UNDER_WAY).toNanos();
    long firstWait = FIRST_WAIT.plus(settings.timeOf(FrameWriter.LONGEST_FRAME * 3)).toNanos();
    long askedAt = 0;
    silentNanos = 0;
    stillNanos = 0;
    for (speak(exchange); !done.getAsBoolean(); speak(exchange)) {
      listen(exchange);
      askedAt = Math.min(askedAt, stillNanos);
      if (silentNanos >= timeout) {
        throw fail(silence());
      } else if (stillNanos >= patience && silentNanos == 0) {
        throw exchange.standstill();
      } else if (stillNanos - askedAt >= Math.max(firstWait, Math.min(silentNanos, timeout / 12))) {
        askedAt = stillNanos;
        askAgain(exchange, silentNanos > timeout / 6);
      }
    }
  }

  /** Says, once, if so many frames are lost that the job crawls. */
  void noteLoss() {
    if (++losses > LOSSES_FOR_WARNING && losses * FRAMES_A_LOSS > nextNumber && !warned) {
      warned = true;
      System.err.println("warning: " + Printable.of(name()) + " is slow, as it " + TOO_LOSSY);
    }
  }

  /** Ends the connection for good. The cause follows the device's name. */
  DeviceException fail(String cause) {
    failure = new LinkException(name() + " " + cause);
    return failure;
  }

  /** Refuses an answer from another session. */
  void requireSession(int ours, int boards) throws DeviceException {
    if (boards != ours) {
      throw fail(boards == 0 ? "was reset in mid-job" : "was taken by another program in mid-job");
    }
  }

  void requireWorking() throws DeviceException {
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void close() throws IOException {
    failure = new DeviceException(name() + " is closed");
    line.close();
  }

  private void speak(FrameExchange exchange) throws IOException {
    exchange.speak();
    writer.flush();
  }

  /** A board that was reset has forgotten the baud rate. */
  private void askAgain(FrameExchange exchange, boolean train) throws IOException {
    if (train) {
      writer.training();
    }
    writer.flag();
    exchange.ask();
  }

  private void listen(FrameExchange exchange) throws IOException {
    long before = line.nanos();
    int count = line.read(received, FIRST_WAIT);
    // Time in which this process was suspended is not the board's fault.
    long waited = Math.min(line.nanos() - before, 10 * FIRST_WAIT.toNanos());
    silentNanos += waited;
    stillNanos += waited;
    bytesWithoutFrame += count;
    if (foreign != null) {
      foreign.heard(received, count);
    }
    reader.read(
        received,
        count,
        (header, payload, offset, length) -> {
          if (Contract.CODE.get(header) < BoardRegisters.CODE) {
            throw fail(ForeignTraffic.ECHO);
          }
          foreign = null;
          silentNanos = 0;
          bytesWithoutFrame = 0;
          if (exchange.hear(header, payload, offset, length)) {
            stillNanos = 0;
          }
        });
  }

  private String silence() {
    if (foreign != null) {
      return foreign.explain(settings);
    } else if (bytesWithoutFrame > FrameWriter.LONGEST_FRAME) {
      return TOO_LOSSY;
    }
    return "has not answered for "
        + settings.timeoutSeconds()
        + " s; the board has lost its power, its cable or its bitstream"
        + (losses > 0 ? ", or it " + TOO_LOSSY : "");
  }
}
