package org.tsmill.remux;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.carriage.Reframer;
import org.tsmill.es.Frame;
import org.tsmill.schedule.BufferLimits;
import org.tsmill.schedule.PesUnit;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Slice;

/**
 * Makes PES packets of audio frames. One starts wherever the input had a stamp, so that the stamps
 * stay as they were, and wherever the last would take over a third of the decoder's buffer.
 */
final class Sound implements Reframer.Listener {
  private final UnitQueue units;
  private final boolean atsc;
  private final long shift;
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();

  /** The last stamp, and the 27 MHz ticks of sound since. */
  private long stamp = Splicer.NO_TIME;

  private long played;

  /** Of the PES packet being filled, once it has a frame. */
  private @Nullable Frame first;

  private long pts;
  private long lastPts = Long.MIN_VALUE;

  Sound(UnitQueue units, boolean atsc, long shift) {
    this.units = units;
    this.atsc = atsc;
    this.shift = shift;
  }

  @Override
  public void frame(Frame frame, byte[] bytes, Reframer.@Nullable Stamps stamps)
      throws IOException {
    if (stamps != null) {
      stamp = stamps.pts();
      played = 0;
    } else if (stamp == Splicer.NO_TIME) {
      data.reset();
      return;
    }
    if (first != null
        && (stamps != null
            || !frame.format().equals(first.format())
            || !hasRoomFor(bytes, first))) {
      flush();
    }
    lastPts = Math.max(lastPts + 1, stamp + shift + (played + Clock.RATIO / 2) / Clock.RATIO);
    if (first == null) {
      first = frame;
      pts = lastPts;
    }
    played += frame.durationAt((int) Clock.SYSTEM.hertz());
    data.writeBytes(bytes);
  }

  private boolean hasRoomFor(byte[] bytes, Frame like) {
    return data.size() + bytes.length <= BufferLimits.of(like.format(), atsc).size() / 3;
  }

  /** A frame that was cut or damaged stays where it was: a decoder may make something of it. */
  @Override
  public void junk(byte[] bytes) {
    data.writeBytes(bytes);
  }

  @Override
  public void flush() throws IOException {
    if (first != null) {
      BufferLimits limits = BufferLimits.of(first.format(), atsc);
      Slice slice = Slice.of(data.toByteArray());
      units.add(
          new PesUnit(slice, pts, pts, lastPts, first.randomAccess(), limits), first.format());
    }
    first = null;
    data.reset();
  }
}
