package org.tsmill.sim;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.DeviceException;
import org.tsmill.io.support.NativeThread;

/**
 * Owns one native simulation and its buffers until it is closed.
 *
 * <p>Native calls run on a thread of their own. The harness finds a core that hangs from cycle to
 * cycle, but an endless loop in the Verilog never returns to it, and only the caller can give up.
 */
final class Simulation implements Closeable {
  static final int BUFFER_SIZE = 1 << 19;

  /** How long one native call may take. It runs at most 2^18 cycles: well under a second. */
  static final int PATIENCE_SECONDS = 60;

  // Offsets in the struct Transfer of sim/simulation.h. The buffers follow it.
  private static final int INPUT = 0;
  private static final int INPUT_SIZE = 8;
  private static final int CONSUMED = 16;
  private static final int OUTPUT = 24;
  private static final int OUTPUT_SIZE = 32;
  private static final int PRODUCED = 40;
  private static final int CYCLES = 48;
  private static final int INPUT_BUFFER = 64;
  private static final int OUTPUT_BUFFER = INPUT_BUFFER + BUFFER_SIZE;

  private final String name;
  private final int patienceSeconds;
  private final NativeThread thread = new NativeThread("tsmill-sim");
  private final Memory memory;
  private final @Nullable SimRecording recording;
  private boolean stuck;
  private @Nullable Pointer session;
  private @Nullable String failure;

  /** Makes the model, and resets it. Errors call it {@code name}. */
  Simulation(
      String name,
      Path library,
      OptionalLong seed,
      @Nullable SimRecording recording,
      int patienceSeconds)
      throws IOException {
    this.name = name;
    this.recording = recording;
    this.patienceSeconds = patienceSeconds;
    Function open = Bindings.load(library);
    memory = new Memory(OUTPUT_BUFFER + BUFFER_SIZE);
    memory.clear(INPUT_BUFFER);
    memory.setPointer(INPUT, memory.share(INPUT_BUFFER));
    memory.setPointer(OUTPUT, memory.share(OUTPUT_BUFFER));
    memory.setLong(OUTPUT_SIZE, BUFFER_SIZE);
    Object[] arguments = {seed.isPresent() ? 1 : 0, seed.orElse(0)};
    try {
      call(
          () -> {
            session = open.invokePointer(arguments);
            boolean ready = session != null && (recording == null || recording.start(session) >= 0);
            return ready ? Bindings.tsmill_sim_reset(session(), 0) : -1;
          });
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  void reset(boolean byRegister) throws IOException {
    call(() -> Bindings.tsmill_sim_reset(session(), byRegister ? 1 : 0));
  }

  /** Reads registers through the AXI4-Lite port. The engine must be idle. */
  int[] readRegisters(int... addresses) throws IOException {
    int[] values = new int[addresses.length];
    call(
        () -> {
          long value = 0;
          for (int i = 0; i < values.length && value >= 0; i++) {
            value = Bindings.tsmill_sim_read_register(session(), addresses[i]);
            values[i] = (int) value;
          }
          return value;
        });
    return values;
  }

  /** Sets the input of the calls of {@link #run} that follow: whole beats that fit the buffer. */
  void load(byte[] input, int length) throws DeviceException {
    requireWorking();
    memory.write(INPUT_BUFFER, input, 0, length);
    memory.setLong(INPUT_SIZE, length);
    memory.setLong(CONSUMED, 0);
  }

  /** Runs for a while. True once the input is consumed and, for a drain, the engine is idle. */
  boolean run(boolean drain) throws IOException {
    return call(() -> Bindings.tsmill_sim_run(session(), memory, drain ? 1 : 0)) != 0;
  }

  /** Moves the output so far, at most {@link #BUFFER_SIZE} bytes, and returns its length. */
  int takeOutput(byte[] output) {
    if (stuck) {
      return 0;
    }
    int length = (int) memory.getLong(PRODUCED);
    memory.read(OUTPUT_BUFFER, output, 0, length);
    memory.setLong(PRODUCED, 0);
    return length;
  }

  /** The clock cycles of all calls of {@link #run}. */
  long cycles() {
    return memory.getLong(CYCLES);
  }

  void requireWorking() throws DeviceException {
    if (failure != null) {
      throw new DeviceException(failure);
    }
  }

  /** Frees everything on the native thread, and so never under a call that is still running. */
  @Override
  public void close() throws IOException {
    if (thread.isFinished()) {
      return;
    }
    try {
      if (recording != null && session != null && !stuck) {
        failure = null;
        recording.finishedAt(call(() -> Bindings.tsmill_sim_finish(session())));
      }
    } finally {
      failure = name + " is closed";
      thread.finish(this::free);
    }
  }

  private void free() {
    if (session != null) {
      Bindings.tsmill_sim_close(session);
    }
    memory.close();
  }

  private long call(LongSupplier function) throws IOException {
    requireWorking();
    long result = await(function);
    if (result < 0) {
      throw fail(session == null ? "its model cannot be made" : Bindings.tsmill_sim_error(session));
    }
    return result;
  }

  private long await(LongSupplier function) throws IOException {
    try {
      return thread.call(function::getAsLong, patienceSeconds);
    } catch (TimeoutException e) {
      stuck = true;
      throw fail("it hangs within one clock cycle; look for an endless loop in the Verilog");
    } catch (ExecutionException e) {
      throw fail(String.valueOf(e.getCause()));
    } catch (InterruptedIOException e) {
      stuck = true;
      failure = name + " was interrupted";
      throw e;
    }
  }

  private DeviceException fail(String cause) {
    failure = name + " failed: " + cause;
    return new DeviceException(failure);
  }

  private Pointer session() {
    return Objects.requireNonNull(session);
  }
}
