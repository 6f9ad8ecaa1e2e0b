package org.tsmill.schedule;

import org.jspecify.annotations.Nullable;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;

/** A unit on its way to the decoder, linked to its neighbours. Times are the stream's own. */
final class QueuedUnit {
  PesUnit unit;
  final int headerSize;

  /** When all of it must have arrived, and when all of it has left the decoder's buffer. */
  final long deadline;

  final long removal;

  /** The stream's bytes that pass through EB or B: before this unit, and up to its end. */
  final long bytesBefore;

  final long bytesThrough;

  @Nullable QueuedUnit previous;
  @Nullable QueuedUnit next;

  /** When it could have arrived, if the stream had the multiplex to itself. */
  long soonestFinish;

  /** When it must have arrived for itself and the units after it to be on time. */
  long latestFinish;

  QueuedUnit(PesUnit unit, boolean extended, @Nullable QueuedUnit previous) {
    this.unit = unit;
    this.previous = previous;
    headerSize = Pes.headerSize(true, unit.dts() != unit.pts(), extended);
    deadline = unit.dts() * Time.STAMP;
    removal = unit.lastDts() * Time.STAMP;
    latestFinish = deadline;
    bytesBefore = previous == null ? 0 : previous.bytesThrough;
    // Audio's PES headers take room in B, but video's are dropped before EB.
    bytesThrough = bytesBefore + unit.size() + (unit.limits().isVideo() ? 0 : headerSize);
  }

  /** Its packets, with room for a PCR. */
  int packets() {
    return Packet.countFor(Packet.adaptationSize(true, true) + headerSize + unit.size());
  }

  /** Frees what is not needed once the unit is sent. */
  void release() {
    unit =
        PesUnit.withoutData(
            unit.size(),
            unit.dts(),
            unit.pts(),
            unit.lastDts(),
            unit.randomAccess(),
            unit.limits());
    previous = null;
  }
}
