package org.tsmill.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.DeviceException;

/**
 * A board's top level under Verilator, driven bit by bit through its RX and TX pins. A host reaches
 * it through a pseudo-terminal, or, in simulated time, by {@link #write} and {@link #read}.
 */
public final class VirtualBoard implements Closeable {
  public static final long CLOCK_HZ = 12_000_000;

  /** The bitstreams that scripts/synth makes, from hdl/boards/bitstreams.txt. */
  public static final Map<String, Model> BOARDS = readBoards();

  /**
   * What lies between the host and the pins.
   *
   * @param latency each way
   * @param errorRate the chance that a byte is changed, dropped or given a neighbour
   * @param baudError the share by which the host's bits are faster than it asks for
   * @param seed of the errors and of the board's initial state
   */
  public record Cable(Duration latency, double errorRate, double baudError, long seed) {}

  /** What has happened since the board was made. */
  public record Counts(long cycles, long bytesToBoard, long bytesToHost, long errors) {
    public Counts since(Counts earlier) {
      return new Counts(
          cycles - earlier.cycles,
          bytesToBoard - earlier.bytesToBoard,
          bytesToHost - earlier.bytesToHost,
          errors - earlier.errors);
    }
  }

  /** A host is woken this often, as USB does it: every 125 µs. */
  private static final long MICROFRAME_CYCLES = CLOCK_HZ / 8000;

  private final NativeLibrary library;
  private @Nullable Pointer bench;

  public VirtualBoard(Model model, Cable cable) throws IOException {
    library = model.load();
    double latency = cable.latency().toNanos() / 1e9;
    Object[] arguments = {latency, cable.errorRate(), cable.baudError(), cable.seed()};
    bench = library.getFunction("tsmill_sim_open").invokePointer(arguments);
    if (bench == null) {
      throw failure();
    }
  }

  /** A top level with the pins clk, rx and tx. A netlist is large, so it is barely optimised. */
  public static Model ofFile(Path top) {
    return new Model("the virtual board of " + top, top.toAbsolutePath(), Map.of(), "serial", 1);
  }

  private static Map<String, Model> readBoards() {
    try (InputStream table =
        VirtualBoard.class.getResourceAsStream("/META-INF/tsmill/hdl/boards/bitstreams.txt")) {
      return new String(Objects.requireNonNull(table).readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split("\\s+"))
          .collect(Collectors.toUnmodifiableMap(row -> row[0], VirtualBoard::board));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Of a row's columns, only the top level and its parameters matter to a simulation. */
  private static Model board(String[] row) {
    Map<String, Integer> parameters =
        Stream.of(row)
            .map(column -> column.split("=", 2))
            .filter(pair -> pair.length == 2)
            .collect(
                Collectors.toUnmodifiableMap(pair -> pair[0], pair -> Integer.valueOf(pair[1])));
    String title = "the virtual " + row[1].replaceFirst("^tsmill_", "") + " board";
    return new Model(title, Path.of("boards", row[1] + ".sv"), parameters, "serial", 3);
  }

  /** Makes the pseudo-terminal, and returns its name. From now on SIGUSR1 resets the board. */
  public synchronized String plug() throws IOException {
    String name = library.getFunction("tsmill_sim_plug").invokeString(with(), false);
    if (name == null) {
      throw failure();
    }
    return name;
  }

  /** Serves the pseudo-terminal for a moment, and tells whether a host has closed it. */
  public synchronized boolean serve() throws IOException {
    return call("tsmill_sim_serve") == 1;
  }

  public synchronized void write(int baud, byte[] bytes, int length) throws IOException {
    library.getFunction("tsmill_sim_write").invokeVoid(with(baud, bytes, length));
  }

  /** Runs the board until bytes arrive or the simulated time is over, and returns their count. */
  public synchronized int read(byte[] bytes, Duration time) throws IOException {
    long cycles = time.toNanos() * (CLOCK_HZ / 1_000_000) / 1000;
    return call("tsmill_sim_read", bytes, bytes.length, MICROFRAME_CYCLES, cycles);
  }

  /** As when the FPGA is configured afresh. */
  public synchronized void reset() throws IOException {
    call("tsmill_sim_reset");
  }

  public synchronized Counts counts() throws IOException {
    long[] counts = new long[4];
    library.getFunction("tsmill_sim_count").invokeVoid(with(counts));
    return new Counts(counts[0], counts[1], counts[2], counts[3]);
  }

  /** As when the cable is pulled. */
  @Override
  public synchronized void close() {
    if (bench != null) {
      library.getFunction("tsmill_sim_close").invokeVoid(new Object[] {bench});
      bench = null;
    }
  }

  private int call(String function, Object... arguments) throws IOException {
    int result = library.getFunction(function).invokeInt(with(arguments));
    if (result < 0) {
      throw failure();
    }
    return result;
  }

  private Object[] with(Object... arguments) throws DeviceException {
    if (bench == null) {
      throw new DeviceException("the virtual board is closed");
    }
    Object[] all = new Object[1 + arguments.length];
    all[0] = bench;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return all;
  }

  private DeviceException failure() {
    String cause = library.getFunction("tsmill_sim_error").invokeString(new Object[0], false);
    return new DeviceException("the virtual board failed: " + cause);
  }
}
