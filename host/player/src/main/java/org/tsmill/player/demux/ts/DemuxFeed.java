package org.tsmill.player.demux.ts;

import java.io.Closeable;
import java.io.IOException;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.player.base.Scope;
import org.tsmill.player.input.Inlet;

/** Passes an inlet's chunks through the device's demux. */
final class DemuxFeed implements Closeable {
  private final Inlet inlet;
  private final Receiver receiver;
  private volatile Engine.Counters counters = new Engine.Counters(0, 0, 0);

  /** Where the demux's position 0 lies in the input, and how far it has been fed. */
  private long origin;

  private long position;
  private long arrival;
  private int undrained;
  private boolean convinced;
  private boolean ended;

  /** To the listener, each of the medium's parts is a stream with an end of its own. */
  DemuxFeed(Inlet inlet, Device device, PacketListener listener) throws IOException {
    this.inlet = inlet;
    receiver = new Receiver(device, listener);
  }

  long positionOf(ReceivedPacket packet) {
    return origin + packet.position();
  }

  long position() {
    return position;
  }

  /** When the latest chunk arrived. */
  long arrival() {
    return arrival;
  }

  Engine.Counters counters() {
    return counters;
  }

  /** Passes on one chunk. Returns false if there is none, and the listener has heard all. */
  boolean pump(Scope scope) throws IOException {
    Inlet.Chunk chunk = ended ? null : inlet.take(scope);
    if (chunk == null) {
      if (!ended) {
        ended = true;
        endStream();
        requirePackets();
      }
      return false;
    }
    if (chunk.opensPart() && chunk.position() != origin) {
      endStream();
      origin = chunk.position();
    }
    arrival = chunk.arrival();
    receiver.feed(chunk.data(), 0, chunk.data().length);
    position = chunk.position() + chunk.data().length;
    // Hardware answers in batches, and a round trip for each datagram would be too many.
    undrained += chunk.data().length;
    if (inlet.isEmpty() || undrained >= Receiver.READ_SIZE / 2) {
      drain();
    }
    if (position >= Receiver.SEARCH_LIMIT) {
      requirePackets();
    }
    return true;
  }

  /** The listener first hears the rest of what has been fed. */
  void moveTo(long place) throws IOException {
    if (!ended) {
      endStream();
    }
    inlet.moveTo(place);
    origin = place;
    position = place;
    ended = false;
  }

  private void endStream() throws IOException {
    receiver.end();
    drain();
  }

  private void drain() throws IOException {
    counters = receiver.drain();
    undrained = 0;
  }

  private void requirePackets() throws BadInputException {
    if (!convinced) {
      Receiver.requirePackets(inlet.medium().name(), counters.packets(), position);
      convinced = true;
    }
  }

  @Override
  public void close() throws IOException {
    receiver.close();
  }
}
