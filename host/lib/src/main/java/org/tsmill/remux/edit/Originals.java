package org.tsmill.remux.edit;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import org.tsmill.codec.AccessUnit;
import org.tsmill.remux.input.DemuxedInput;

/** The frames of the video that is replaced, and the times at which they are shown. */
final class Originals implements PtsCheck.Sink {
  /** No decoder reorders more frames, so with more waiting the stamps are wrong. */
  private static final int MAX_WAITING = 32;

  /** Takes the frames in decode order, each with its place in display order. */
  interface Reader {
    void frame(List<AccessUnit> fields, long place) throws IOException;
  }

  private static final class Original {
    final List<AccessUnit> fields = new ArrayList<>();
    long place = -1;

    long pts() {
      return fields.get(0).pts();
    }
  }

  private final DemuxedInput intake;
  private final Reader reader;
  private final Runnable dropOthers;
  private final ArrayDeque<Original> decoded = new ArrayDeque<>();
  private final PriorityQueue<Original> waiting =
      new PriorityQueue<>(Comparator.comparingLong(Original::pts));
  private final ArrayDeque<Long> times = new ArrayDeque<>();
  private long count;
  private long lastTime = Long.MIN_VALUE;

  /** {@code dropOthers} stops all other streams from piling up. */
  Originals(DemuxedInput intake, Reader reader, Runnable dropOthers) {
    this.dropOthers = dropOthers;
    this.intake = intake;
    this.reader = reader;
  }

  @Override
  public void picture(AccessUnit picture) throws IOException {
    if (picture.secondField() && !decoded.isEmpty()) {
      decoded.getLast().fields.add(picture);
      return;
    }
    // No later picture can be shown before this one is decoded.
    showUntil(picture.dts());
    Original frame = new Original();
    frame.fields.add(picture);
    decoded.add(frame);
    waiting.add(frame);
  }

  @Override
  public void flush() throws IOException {
    showUntil(Long.MAX_VALUE);
  }

  private void showUntil(long time) throws IOException {
    while (waiting.size() > MAX_WAITING
        || (!waiting.isEmpty() && waiting.element().pts() <= time)) {
      Original frame = waiting.remove();
      frame.place = count++;
      lastTime = Math.max(lastTime + 1, frame.pts());
      times.add(lastTime);
    }
    while (!decoded.isEmpty() && decoded.element().place >= 0) {
      Original frame = decoded.remove();
      reader.frame(frame.fields, frame.place);
    }
  }

  /** When the next frame is shown; empty if there is none. */
  OptionalLong nextTime() throws IOException {
    while (times.isEmpty() && intake.advance()) {
      // Until it has one.
    }
    return times.isEmpty() ? OptionalLong.empty() : OptionalLong.of(times.remove());
  }

  /** Reads the rest of the input, for nothing but the count. */
  void skipToEnd() throws IOException {
    dropOthers.run();
    while (intake.advance()) {
      times.clear();
    }
  }

  /** How many there have been so far. */
  long count() {
    return count;
  }
}
