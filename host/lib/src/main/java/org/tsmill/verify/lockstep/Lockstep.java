package org.tsmill.verify.lockstep;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalLong;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Counters;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.LinkException;
import org.tsmill.device.wire.MessageSize;
import org.tsmill.device.wire.Simulator;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Packet;

/**
 * Runs an engine and its reference in step, and passes on the output that they agree on. The
 * reference gets each command first, so the engine is never rightly ahead of it.
 */
public final class Lockstep implements Closeable {
  /** A device gathers commands, and 8 bytes of them can make 190 kB that must be held. */
  private static final int MAX_AWAITED = 4 << 20;

  private static final int LONGEST_MESSAGE = Packet.SIZE_WITH_PARITY;

  /** Hears of each command, and of what the reference makes of it. */
  public interface Observer {
    Observer NONE = (command, offset, rejected, output, from, to) -> {};

    void observe(byte[] command, int offset, boolean rejected, byte[] output, int from, int to);

    /** The packetizer's first command after a reset comes next, and gives packets of this size. */
    default void beginPackets(int size) {}
  }

  /** The engine has departed from the reference. */
  public static final class Divergence extends IOException {
    private static final long serialVersionUID = 1;

    private final transient Finding finding;

    Divergence(Finding finding) {
      super(finding.line());
      this.finding = finding;
    }

    public Finding finding() {
      return finding;
    }
  }

  private final EngineUnderTest tested;
  private final OptionalLong stalls;
  private final OutputStream output;
  private final Observer observer;
  private final ByteQueue expected = new ByteQueue();
  private final ByteQueue actual = new ByteQueue();
  private final OutputStream inlet = new EngineOutput();
  private Engine reference;
  private OutputExplainer explainer;
  private Engine engine;
  private long rejects;
  private long agreed;
  private boolean begun;
  private boolean resetting;

  public Lockstep(
      EngineUnderTest tested, OptionalLong stalls, OutputStream output, Observer observer)
      throws IOException {
    this.tested = tested;
    this.stalls = stalls;
    this.output = output;
    this.observer = observer;
    reference = tested.reference(expected);
    explainer = OutputExplainer.of(tested.kind());
    try {
      engine = tested.starter().start(inlet, stalls);
    } catch (DeviceException e) {
      if (stalls.isEmpty() || e instanceof LinkException) {
        throw e;
      }
      throw new Divergence(Finding.failure("at the start", String.valueOf(e.getMessage())));
    }
  }

  /** Sends one whole command. */
  public void send(byte[] command, int offset, int length) throws IOException {
    if (!begun && tested.kind() == Engine.Kind.PACKETIZER) {
      int size = MessageSize.ofPacketsAfter(Words.get(command, offset), tested.hasParityEncoder());
      explainer = new PacketExplainer(size);
      observer.beginPackets(size);
    }
    begun = true;
    int before = expected.size();
    reference.write(command, offset, length);
    Counters counters = reference.drain();
    boolean rejected = counters.rejects() > rejects;
    rejects = counters.rejects();
    explainer.issued(Words.get(command, offset), counters.packets());
    observer.observe(
        command, offset, rejected, expected.bytes(), expected.head() + before, expected.tail());
    try {
      engine.write(command, offset, length);
    } catch (DeviceException | Excess e) {
      throw failure(e);
    }
    compare();
    if (expected.size() > MAX_AWAITED) {
      drain();
    }
  }

  public Counters drain() throws IOException {
    Counters counters;
    try {
      counters = engine.drain();
    } catch (DeviceException | Excess e) {
      throw failure(e);
    }
    compare();
    if (expected.size() > 0) {
      throw unmatched("missing output", -1);
    }
    Counters wanted = reference.drain();
    requireEqual("packet counter", wanted.packets(), counters.packets());
    requireEqual("reject counter", wanted.rejects(), counters.rejects());
    return counters;
  }

  /** Resets both after the start of a command. Output that is still under way is not checked. */
  public void reset(boolean byRegister, byte[] cutOff) throws IOException {
    resetting = true;
    try {
      engine.write(cutOff, 0, cutOff.length);
      if (engine instanceof Simulator.Bench bench) {
        bench.reset(byRegister);
      } else {
        engine.close();
        engine = tested.starter().start(inlet, stalls);
      }
    } catch (LinkException e) {
      throw e;
    } catch (DeviceException e) {
      throw new Divergence(Finding.failure("up to a reset", String.valueOf(e.getMessage())));
    }
    resetting = false;
    expected.drop(expected.size());
    actual.drop(actual.size());
    reference = tested.reference(expected);
    explainer = OutputExplainer.of(tested.kind());
    begun = false;
    rejects = 0;
    agreed = 0;
  }

  @Override
  public void close() throws IOException {
    engine.close();
  }

  /** Passes on the whole messages that both have given, up to the first that differs. */
  private void compare() throws IOException {
    if (actual.size() == 0) {
      return;
    }
    int common = expected.common(actual);
    int whole = 0;
    while (whole < expected.size() && whole + explainer.sizeAt(expected, whole) <= common) {
      explainer.pass(expected, whole);
      whole += explainer.sizeAt(expected, whole);
    }
    expected.drop(whole);
    actual.drop(whole);
    agreed += whole;
    output.write(expected.bytes(), expected.head() - whole, whole);
    if (expected.size() == 0 && actual.size() > 0) {
      throw unmatched("extra output", agreed);
    }
    int at = common - whole;
    if (at < actual.size() && actual.size() >= explainer.wanted(at)) {
      throw new Divergence(
          explainer.explain(expected, actual.peek(LONGEST_MESSAGE), at, agreed + at));
    }
  }

  /** A wrong byte that came before the failure says more than the failure. */
  private Divergence failure(IOException cause) throws IOException {
    compare();
    if (cause instanceof LinkException) {
      throw cause;
    }
    return new Divergence(
        Finding.failure(explainer.place(expected), String.valueOf(cause.getMessage())));
  }

  private Divergence unmatched(String field, long outputByte) {
    return new Divergence(
        new Finding(
            explainer.place(expected),
            field,
            first(expected),
            first(actual),
            outputByte,
            List.of()));
  }

  private String first(ByteQueue queue) {
    return queue.size() == 0 ? "nothing" : explainer.describe(queue.peek(LONGEST_MESSAGE));
  }

  private void requireEqual(String counter, long wanted, long got) throws Divergence {
    if (wanted != got) {
      throw new Divergence(
          new Finding(
              explainer.place(expected),
              counter,
              Long.toString(wanted),
              Long.toString(got),
              -1,
              List.of()));
    }
  }

  /** Stops an engine that sends more than is due, before that fills the memory. */
  private static final class Excess extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final class EngineOutput extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (!resetting) {
        actual.write(bytes, offset, length);
      }
      if (actual.size() > expected.size() + LONGEST_MESSAGE) {
        throw new Excess();
      }
    }
  }
}
