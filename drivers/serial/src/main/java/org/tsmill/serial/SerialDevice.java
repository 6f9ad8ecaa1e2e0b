package org.tsmill.serial;

import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.Capabilities;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.CoreRegisters;
import org.tsmill.device.wire.SlowDevice;
import org.tsmill.device.wire.WholeUnits;
import org.tsmill.device.wire.Words;
import org.tsmill.serial.LinkContract.HostOpen;
import org.tsmill.serial.LinkContract.HostQuery;

/**
 * A board. The line serves one engine at a time: when the other one is used, the first finishes the
 * commands that it has been sent, and its output waits here.
 */
final class SerialDevice implements SlowDevice {
  /** An engine's write returns with fewer commands waiting, and passes on output at this size. */
  private static final int BATCH = 16 * 1024;

  private final Connection connection;
  private final Capabilities capabilities;
  private final boolean hasParityEncoder;
  private final Set<Kind> running = EnumSet.noneOf(Kind.class);
  private @Nullable Turn turn;
  private int lastSession;

  /** Who has the line. */
  private record Turn(SerialEngine engine, Session session) {}

  /** Takes the line over, and shakes hands. */
  SerialDevice(SerialSettings settings, Line line) throws IOException {
    connection = new Connection(settings, line);
    try {
      RegisterQuery hello = RegisterQuery.answered(connection, HostQuery.CODE);
      capabilities = CoreRegisters.identify(name(), hello);
      hasParityEncoder = CoreRegisters.hasParityEncoder(hello);
      lastSession = hello.session();
    } catch (IOException e) {
      line.close();
      throw e;
    }
  }

  @Override
  public String name() {
    return connection.name();
  }

  @Override
  public Capabilities capabilities() {
    return capabilities;
  }

  @Override
  public boolean isExclusive() {
    return true;
  }

  @Override
  public boolean hasParityEncoder() {
    return hasParityEncoder;
  }

  @Override
  public synchronized Engine start(Kind kind, OutputStream output) throws IOException {
    String engineName = kind.name().toLowerCase(Locale.ROOT);
    if ((kind == Kind.DEMUX ? capabilities.demuxSlots() : capabilities.packetizerStreams()) == 0) {
      throw new DeviceException(name() + " has no " + engineName + "; flash a bitstream with one");
    }
    if (running.contains(kind)) {
      throw new DeviceException(name() + " has only one " + engineName + ", and it is in use");
    }
    SerialEngine engine = new SerialEngine(kind, output);
    open(engine, true);
    running.add(kind);
    return engine;
  }

  @Override
  public void close() throws IOException {
    connection.close();
  }

  private Session open(SerialEngine engine, boolean reset) throws IOException {
    Turn before = turn;
    if (before != null) {
      before.session().release(0, true);
      connection.run(before.session(), before.session()::isDrained);
      turn = null;
    }
    if (!reset) {
      query(); // Or the OPEN would hide a reset, in which the engine has lost its state
    }
    lastSession = lastSession % (int) HostOpen.SESSION.max() + 1;
    long header =
        HostOpen.CODE
            | HostOpen.SESSION.of(lastSession)
            | HostOpen.DEMUX.flag(engine.kind == Kind.DEMUX)
            | HostOpen.RESET.flag(reset);
    Session session = new Session(connection, request(header), engine.commands, engine.results);
    turn = new Turn(engine, session);
    return session;
  }

  private RegisterQuery query() throws IOException {
    return request(HostQuery.CODE);
  }

  private RegisterQuery request(long header) throws IOException {
    RegisterQuery request = RegisterQuery.answered(connection, header);
    connection.requireSession(lastSession, request.session());
    return request;
  }

  private final class SerialEngine implements Engine {
    private final Kind kind;
    private final WholeUnits output;
    private final ByteQueue commands = new ByteQueue();
    private final ByteQueue results = new ByteQueue();
    private Counters counters = new Counters(0, 0, 0);
    private long written;
    private boolean closed;

    SerialEngine(Kind kind, OutputStream output) {
      this.kind = kind;
      this.output = new WholeUnits(kind, hasParityEncoder, output);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      requireWorking();
      output.follow(bytes, offset, length);
      for (int done = 0; done < length; done += BATCH) {
        int piece = Math.min(length - done, BATCH);
        commands.write(bytes, offset + done, piece);
        written += piece;
        while (commands.size() >= BATCH) {
          exchange(false);
        }
      }
    }

    @Override
    public Counters drain() throws IOException {
      requireWorking();
      while (!exchange(true)) {}
      return counters;
    }

    /**
     * Uses the line for a while, and tells whether the engine is drained. Output is passed on only
     * afterwards, since that may use the other engine.
     */
    private boolean exchange(boolean drain) throws IOException {
      byte[] arrived;
      boolean drained;
      synchronized (SerialDevice.this) {
        Session session =
            turn != null && turn.engine() == this ? turn.session() : open(this, false);
        session.release(commands.size() - (int) (written % Words.BYTES), drain);
        try {
          connection.run(
              session,
              () ->
                  results.size() >= BATCH
                      || (drain ? session.isDrained() : commands.size() < BATCH));
          drained = drain && session.isDrained();
          if (drained) {
            counters = CoreRegisters.counters(kind, counters, query(), 0);
          }
        } catch (DeviceException e) {
          passOn(take()); // It shows how far the engine got
          throw e;
        }
        arrived = take();
      }
      passOn(arrived);
      return drained;
    }

    private byte[] take() {
      byte[] arrived = results.peek(results.size());
      results.drop(arrived.length);
      return arrived;
    }

    private void passOn(byte[] arrived) throws IOException {
      output.write(arrived, 0, arrived.length);
    }

    private void requireWorking() throws DeviceException {
      connection.requireWorking();
      if (closed) {
        throw new DeviceException("the engine of " + name() + " is closed");
      }
    }

    /** The board runs on until its buffer is full. The next OPEN drops that. */
    @Override
    public void close() {
      synchronized (SerialDevice.this) {
        if (!closed) {
          closed = true;
          running.remove(kind);
          turn = turn != null && turn.engine() == this ? null : turn;
        }
      }
    }
  }
}
