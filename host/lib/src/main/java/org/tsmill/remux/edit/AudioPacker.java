package org.tsmill.remux.edit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.es.CodecTable;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.Frame;
import org.tsmill.read.pes.FrameClock;
import org.tsmill.read.pes.FrameListener;
import org.tsmill.read.pes.ReceivedPes;
import org.tsmill.schedule.PesUnit;
import org.tsmill.ts.Slice;

/**
 * Makes PES packets of audio frames. One starts wherever the input had a stamp, so that the stamps
 * stay as they were, and wherever the last would take over a third of the decoder's buffer.
 */
final class AudioPacker implements FrameListener {
  private final UnitQueue units;
  private final boolean atsc;
  private final long shift;
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();

  private final FrameClock clock = new FrameClock();

  /** Of the PES packet being filled, once it has a frame. */
  private @Nullable Frame first;

  private long pts;
  private long lastPts = Long.MIN_VALUE;

  AudioPacker(UnitQueue units, boolean atsc, long shift) {
    this.units = units;
    this.atsc = atsc;
    this.shift = shift;
  }

  @Override
  public void frame(Frame frame, byte[] bytes, @Nullable ReceivedPes stamps) throws IOException {
    long stamp = stamps != null && stamps.isTimed() ? stamps.shownAt() : AccessUnit.NO_TIME;
    long time = clock.timeOf(frame, stamp);
    if (time == AccessUnit.NO_TIME) {
      data.reset();
      return;
    }
    if (first != null
        && (stamp != AccessUnit.NO_TIME
            || !frame.format().equals(first.format())
            || !hasRoomFor(bytes, first))) {
      flush();
    }
    lastPts = Math.max(lastPts + 1, time + shift);
    if (first == null) {
      first = frame;
      pts = lastPts;
    }

    data.writeBytes(bytes);
  }

  private boolean hasRoomFor(byte[] bytes, Frame like) {
    return data.size() + bytes.length <= CodecTable.limits(like.format(), atsc).size() / 3;
  }

  /** A frame that was cut or damaged stays where it was: a decoder may make something of it. */
  @Override
  public void junk(byte[] bytes) {
    data.writeBytes(bytes);
  }

  @Override
  public void flush() throws IOException {
    if (first != null) {
      BufferLimits limits = CodecTable.limits(first.format(), atsc);
      Slice slice = Slice.of(data.toByteArray());
      units.add(
          new PesUnit(slice, pts, pts, lastPts, first.randomAccess(), limits), first.format());
    }
    first = null;
    data.reset();
  }
}
