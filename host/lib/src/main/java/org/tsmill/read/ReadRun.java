package org.tsmill.read;

import java.io.IOException;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Contract.Mode;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveClock;
import org.tsmill.io.live.LiveInput;
import org.tsmill.io.support.BulkInput;

/** One run of a reader. It is the demux's input, so that it can act while the source is silent. */
final class ReadRun extends BulkInput {
  /** How often a wait looks whether it was stopped, and how long one is a silence; nanoseconds. */
  private static final long TICK = 100_000_000;

  private static final long SILENCE = 1_000_000_000;

  private final Source source;
  private final Device device;
  private final Listeners listeners;
  private final Dispatcher dispatcher;
  private final OpeningBuffer opening;
  private final LiveClock clock = LiveClock.system();
  private @Nullable LiveInput input;
  private @Nullable Receiver receiver;

  ReadRun(Source source, Device device, OptionalInt program, Listeners listeners) {
    this.source = source;
    this.device = device;
    this.listeners = listeners;
    dispatcher = new Dispatcher(source.name(), device, program, listeners);
    opening = new OpeningBuffer(program, dispatcher);
  }

  Engine.Counters run() throws IOException {
    try (LiveInput opened = LiveInput.open(source, clock);
        Receiver demux = new Receiver(device, opening)) {
      input = opened;
      receiver = demux;
      demux.filterOthers(listeners.packets.isEmpty() ? Mode.PAYLOAD : Mode.WHOLE);
      try {
        Engine.Counters counters = demux.read(this, source.name());
        dispatcher.requireProgram();
        return counters;
      } catch (BadInputException e) {
        if (listeners.isStopped()) {
          return demux.drain(); // What was missing might yet have come.
        }
        throw e;
      }
    }
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    LiveInput from = Objects.requireNonNull(input);
    if (!from.await(clock.now())) {
      Objects.requireNonNull(receiver).drain();
      dispatcher.poll();
      long silentAt = clock.now() + SILENCE;
      while (!listeners.isStopped() && !from.await(clock.now() + TICK)) {
        if (clock.now() >= silentAt) {
          silentAt = LiveClock.FOREVER;
          opening.release();
          dispatcher.silence();
        }
      }
    }
    return listeners.isStopped() ? -1 : from.read(bytes, offset, length);
  }
}
