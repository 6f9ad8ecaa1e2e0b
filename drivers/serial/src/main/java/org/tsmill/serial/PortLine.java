package org.tsmill.serial;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import jssc.SerialPort;
import jssc.SerialPortException;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.LinkException;
import org.tsmill.io.support.NativeThread;

/**
 * A serial port, through jssc. Its timed read burns a core, and its other calls can block for ever.
 * So this reads only what has come, sleeps in between, and makes each call under a deadline.
 */
final class PortLine implements Line {
  private static final long SHORTEST_SLEEP_NANOS = 100_000;
  private static final long LONGEST_SLEEP_NANOS = 4_000_000;
  private static final Set<Integer> STANDARD_RATES =
      Set.of(
          9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 500_000, 576_000, 921_600,
          1_000_000, 1_152_000, 1_500_000, 2_000_000, 2_500_000, 3_000_000, 3_500_000, 4_000_000);

  private final SerialSettings settings;
  private final SerialPort port;
  private final NativeThread thread = new NativeThread("tsmill-serial");
  private @Nullable Closeable claim;
  private @Nullable DeviceException failure;

  PortLine(SerialSettings settings) throws IOException {
    this.settings = settings;
    try {
      port = new SerialPort(settings.port());
    } catch (LinkageError e) {
      throw new DeviceException(
          "jssc cannot load its native part; set the Java property java.io.tmpdir to a folder that"
              + " can be written and is not mounted noexec: "
              + e.getMessage(),
          e);
    }
    try {
      call("does not open", this::open);
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private boolean open() throws IOException, SerialPortException {
    claim = Ports.claim(settings);
    try {
      port.openPort();
    } catch (SerialPortException e) {
      throw Ports.refusal(settings, e.getExceptionType());
    }
    boolean set =
        port.setParams(
            settings.baud(), SerialPort.DATABITS_8, SerialPort.STOPBITS_1, SerialPort.PARITY_NONE);
    // It is also false where there are no modem lines, though a standard rate is set by then.
    if (!set && !STANDARD_RATES.contains(settings.baud())) {
      throw Ports.refusal(
          settings,
          "it cannot be set to that rate; take a standard one, such as 3000000 or 115200");
    }
    return port.purgePort(SerialPort.PURGE_RXCLEAR | SerialPort.PURGE_TXCLEAR);
  }

  @Override
  public void write(byte[] bytes, int length) throws IOException {
    if (!call("takes no bytes", () -> port.writeBytes(Arrays.copyOf(bytes, length)))) {
      throw gone();
    }
  }

  @Override
  public int read(byte[] bytes, Duration time) throws IOException {
    byte[] arrived = call("does not let itself be read", () -> await(bytes.length, time));
    System.arraycopy(arrived, 0, bytes, 0, arrived.length);
    return arrived.length;
  }

  /** Each sleep is a quarter of the wait so far, so it adds little delay and costs little time. */
  private byte[] await(int most, Duration time) throws IOException, SerialPortException {
    long start = nanos();
    while (true) {
      int count = port.getInputBufferBytesCount();
      long waited = nanos() - start;
      if (count < 0) {
        throw gone();
      } else if (count > 0) {
        return port.readBytes(Math.min(count, most));
      } else if (waited >= time.toNanos()) {
        return new byte[0];
      }
      LockSupport.parkNanos(Math.min(SHORTEST_SLEEP_NANOS + waited / 4, LONGEST_SLEEP_NANOS));
    }
  }

  @Override
  public long nanos() {
    return System.nanoTime();
  }

  /** Unsent bytes are dropped first, or closing would wait for them. */
  @Override
  public void close() throws IOException {
    if (thread.isFinished()) {
      return;
    }
    try {
      if (port.isOpened()) {
        port.purgePort(SerialPort.PURGE_TXCLEAR);
      }
      thread.call(this::release, 1);
    } catch (SerialPortException | ExecutionException | TimeoutException e) {
      // The port is gone or stuck, which the job has been told. It is released if it comes free.
    } finally {
      failure = new DeviceException(settings.name() + " is closed");
      thread.finish(() -> {});
    }
  }

  private boolean release() throws IOException, SerialPortException {
    try {
      return port.isOpened() && port.closePort();
    } finally {
      if (claim != null) {
        claim.close();
      }
    }
  }

  private <T> T call(String ifStuck, Callable<T> work) throws IOException {
    if (failure != null) {
      throw failure;
    }
    try {
      return thread.call(work, settings.timeoutSeconds());
    } catch (TimeoutException e) {
      failure = new LinkException(settings.name() + " " + ifStuck + "; plug it in again");
    } catch (ExecutionException e) {
      failure = e.getCause() instanceof DeviceException named ? named : gone();
    }
    throw failure;
  }

  private DeviceException gone() {
    return new LinkException(settings.name() + " has vanished; was its cable pulled?");
  }
}
