package org.tsmill.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.read.psi.TableChange;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;
import org.tsmill.timing.Stopwatch;
import org.tsmill.ts.Clock;

/**
 * Holds back the start of a stream until its PMTs have come, so that the packets before them are
 * read as what they are.
 */
final class OpeningBuffer implements PacketListener {
  /** PMTs are due twice a second. The count is for a stream that tells no time. */
  private static final long PATIENCE = Clock.SYSTEM.millis(1500);

  private static final int MAX_HELD = 50_000;

  private interface Call {
    void make() throws IOException;
  }

  private final OptionalInt program;
  private final Dispatcher dispatcher;
  private final ProgramTracker tables = new ProgramTracker();
  private final Stopwatch stopwatch = new Stopwatch();
  private final List<Call> held = new ArrayList<>();
  private boolean released;

  OpeningBuffer(OptionalInt program, Dispatcher dispatcher) {
    this.program = program;
    this.dispatcher = dispatcher;
  }

  @Override
  public boolean takesRun(ReceivedPacket first, int count) throws IOException {
    return released && dispatcher.takesRun(first, count);
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    if (released) {
      dispatcher.packet(packet);
      return;
    }
    if (packet.hasPcr()) {
      stopwatch.add(packet.pid(), packet.position(), packet.pcr());
    }
    ReceivedPacket copy = packet.copy();
    pass(() -> dispatcher.packet(copy));
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    TableChange change = crcOk && !released ? tables.accept(packet.pid(), section) : null;
    if (change != null && change.part() instanceof Pmt pmt) {
      dispatcher.foresee(change.pid(), pmt);
    }
    ReceivedPacket copy = released ? packet : packet.copy();
    pass(() -> dispatcher.section(copy, section, crcOk));
  }

  @Override
  public void loss(long position) throws IOException {
    pass(() -> dispatcher.loss(position));
  }

  @Override
  public void end(long length) throws IOException {
    release();
    dispatcher.end(length);
  }

  /** Waits no longer. */
  void release() throws IOException {
    released = true;
    for (Call call : held) {
      call.make();
    }
    held.clear();
  }

  private void pass(Call call) throws IOException {
    held.add(call);
    if (released || hasPmts() || stopwatch.ticks() > PATIENCE || held.size() == MAX_HELD) {
      release();
    }
  }

  private boolean hasPmts() {
    return program.isPresent()
        ? tables.pmts().containsKey(program.getAsInt())
        : tables.hasAllPmts();
  }
}
