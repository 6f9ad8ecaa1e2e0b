package org.tsmill.pcie;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tsmill.sim.Model;

/**
 * The Verilated {@code tsmill_pcie} on the memory model of sim/dma. Its clock runs only during the
 * host's calls, so a run is the same each time. A breach of the protocol is an AssertionError.
 */
class SimulatedCard implements Card {
  /** Cycles, at 125 MHz. */
  static final int MICROSECOND = 125;

  /** What tsmill_pcie is built with. */
  record Build(int width, int streams, int slots) {
    static final Build FULL = new Build(8, 8192, 8192);
  }

  /** The struct of sim/dma/memory_port.h. A seed of 0 is none. */
  record Timing(int latency, long seed, boolean posted) {
    static final Timing STEADY = new Timing(MICROSECOND, 0, false);
  }

  /** Cycles that pass for the host: after a register read or write, and before it wakes. */
  record Host(int read, int write, int wakeUp) {}

  /** Each has a border of 4 GiB inside a buffer: the first of input, the second of output. */
  private static final long[] BUS_ADDRESSES = {0x7_FFFF_0000L, 0xFEDC_BA98_FFF7_0000L};

  private static final int PAGE = 4096;
  private static final Map<Build, NativeLibrary> LIBRARIES = new ConcurrentHashMap<>();

  final List<Memory> memories = new ArrayList<>();
  Host host = new Host(0, 0, 0);

  /**
   * Above 0, the cycles after which a wait times out. At 0 a wait must end by an interrupt, so that
   * a lost one fails the test.
   */
  int napCycles;

  /** It is off the bus: it reads as all ones, takes no writes and raises no interrupt. */
  boolean lost;

  boolean closed;

  private final NativeLibrary library;
  private final Pointer session;
  private final List<Memory> abandoned = new ArrayList<>();

  SimulatedCard(Build build, Timing timing) throws IOException {
    if (!LIBRARIES.containsKey(build)) {
      Map<String, Integer> parameters =
          Map.of(
              "WIDTH", build.width(),
              "PACKETIZER_STREAMS", build.streams(),
              "DEMUX_SLOTS", build.slots());
      Path top = Path.of("rtl/tsmill_pcie.sv");
      LIBRARIES.put(build, new Model("the card: " + build, top, parameters, "dma", 1).load());
    }
    library = LIBRARIES.get(build);
    Object[] arguments = {timing.latency(), timing.seed(), timing.posted() ? 1 : 0};
    session = library.getFunction("tsmill_sim_open").invokePointer(arguments);
  }

  @Override
  public String name() {
    return "pcie:test";
  }

  @Override
  public synchronized int read(int address) {
    beforeCall();
    int value = lost ? -1 : (int) call("read", address);
    run(host.read());
    afterCall();
    return value;
  }

  @Override
  public synchronized void write(int address, int value) {
    beforeCall();
    run(host.write());
    if (!lost) {
      call("write", address, value);
    }
    afterCall();
  }

  @Override
  public void enableBusMastering() {}

  /** What an earlier host had is unmapped now, so a late access to it fails the test. */
  @Override
  public synchronized Memory allocate(int bytes) {
    if (memories.isEmpty()) {
      perform("unmap_all");
    }
    ByteBuffer buffer =
        ByteBuffer.allocateDirect(bytes + PAGE).alignedSlice(PAGE).order(ByteOrder.LITTLE_ENDIAN);
    long address = BUS_ADDRESSES[memories.size()] + abandoned.size() * (1L << 40);
    perform("map", address, Native.getDirectBufferPointer(buffer), (long) bytes);
    memories.add(new Memory(buffer, address));
    return memories.get(memories.size() - 1);
  }

  @Override
  public synchronized boolean awaitInterrupt(Duration timeout) {
    beforeCall();
    long cycles = napCycles > 0 ? napCycles : 1 << 20;
    boolean interrupted = !lost && call("run_to_interrupt", cycles) != 0;
    if (!interrupted && napCycles == 0) {
      throw new AssertionError("no interrupt came");
    }
    run(host.wakeUp());
    afterCall();
    return interrupted;
  }

  /** The card runs on for a while without its memory, and must leave it alone. */
  @Override
  public synchronized void close() {
    try {
      perform("unmap_all");
      run(2000);
    } finally {
      perform("close");
      closed = true;
    }
  }

  /** Comes before each register access and each wait. */
  void beforeCall() {}

  /** Comes after each. */
  void afterCall() {}

  /** Its host is gone, and has left it running. */
  void abandon() {
    abandoned.addAll(memories);
    memories.clear();
  }

  /** The next read or write of that word is answered with an error. */
  void spoil(long busAddress, boolean write) {
    perform("spoil", busAddress, write ? 1 : 0);
  }

  void reset() {
    call("reset");
  }

  void run(long cycles) {
    if (cycles > 0 && !lost) {
      call("run", cycles);
    }
  }

  long cycles() {
    return call("cycles");
  }

  long quietCycles() {
    return call("quiet_cycles");
  }

  private long call(String function, Object... arguments) {
    long result = library.getFunction("tsmill_sim_" + function).invokeLong(withSession(arguments));
    if (result < 0) {
      throw new AssertionError(
          library.getFunction("tsmill_sim_error").invokeString(withSession(), false));
    }
    return result;
  }

  private void perform(String function, Object... arguments) {
    library.getFunction("tsmill_sim_" + function).invokeVoid(withSession(arguments));
  }

  private Object[] withSession(Object... arguments) {
    if (closed) {
      throw new AssertionError("the card is used after it was closed");
    }
    Object[] all = new Object[1 + arguments.length];
    all[0] = session;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return all;
  }
}
