package org.tsmill.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Objects;
import java.util.OptionalInt;
import org.tsmill.codec.AccessUnit;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.io.Source;
import org.tsmill.si.Section;
import org.tsmill.si.Table;
import org.tsmill.ts.Pid;

/**
 * Reads a transport stream, and hands its packets, sections, tables, access units and events to
 * listeners. docs/java.md has examples.
 *
 * <pre>{@code
 * new TsReader(Source.of(path))
 *     .onTable(Pmt.class, pmt -> System.out.println(pmt.streams()))
 *     .onAccessUnit(unit -> System.out.println(unit.pts()))
 *     .run(device);
 * }</pre>
 *
 * <p>Packets may have 188, 192 or 204 bytes, and damage is an event, not an exception. Listeners
 * are called one at a time, in the order in which they were added. What one throws ends the run.
 */
public final class TsReader {
  /** Takes what the reader finds. */
  @FunctionalInterface
  public interface Listener<T> {
    void accept(T value) throws IOException;
  }

  private final Source source;
  private final Listeners listeners = new Listeners();
  private OptionalInt program = OptionalInt.empty();

  /** Starts with every program chosen. */
  public TsReader(Source source) {
    this.source = source;
  }

  /** Reads only this program's PIDs, as its PMT has them, and those below 0x20, which all share. */
  public TsReader program(int number) {
    program = OptionalInt.of(Objects.checkIndex(number, 1 << 16));
    return this;
  }

  /** Hears every packet, even one that is damaged, scrambled or null. */
  public TsReader onPacket(Listener<? super TsPacket> listener) {
    listeners.packets.add(listener);
    return this;
  }

  /** Hears each intact section on a PID, repeats too, whichever program is chosen. */
  public TsReader onSection(int pid, Listener<? super Section> listener) {
    listeners
        .sections
        .computeIfAbsent(Objects.checkIndex(pid, Pid.COUNT), key -> new ArrayList<>())
        .add(listener);
    return this;
  }

  /**
   * Hears each table of a kind when it is whole, and again whenever it changes. {@code Table.class}
   * stands for all kinds.
   */
  public <T extends Table> TsReader onTable(Class<T> kind, Listener<? super T> listener) {
    listeners.tables.add(
        table -> {
          if (kind.isInstance(table)) {
            listener.accept(kind.cast(table));
          }
        });
    return this;
  }

  /**
   * Hears each picture and audio frame, wherever the PES packets have their borders, and each PES
   * packet of any other stream. One PID's units come in the order of decoding.
   *
   * <p>A unit has the times that its PES header gives it, counted on past their wrap, or else those
   * that follow from the last that were given. After a {@linkplain StreamEvent.Kind#CLOCK_JUMP
   * clock jump} they are those of the new time base.
   */
  public TsReader onAccessUnit(Listener<? super AccessUnit> listener) {
    listeners.units.add(listener);
    return this;
  }

  public TsReader onEvent(Listener<? super StreamEvent> listener) {
    listeners.events.add(listener);
    return this;
  }

  /**
   * Ends the run, for good. Any thread may call it. If a listener does, no other call to a listener
   * follows.
   */
  public void stop() {
    listeners.stop();
  }

  /**
   * Reads until the source ends or {@link #stop} is called, and returns the device's counters.
   *
   * @throws org.tsmill.BadInputException if it is no transport stream, or never has the chosen
   *     program's PMT
   */
  public Engine.Counters run(Device device) throws IOException {
    return new ReadRun(source, device, program, listeners).run();
  }
}
