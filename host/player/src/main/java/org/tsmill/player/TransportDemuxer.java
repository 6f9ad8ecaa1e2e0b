package org.tsmill.player;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.ts.Clock;

/** A transport stream, through the device's demux. It seeks by an index that grows as it reads. */
final class TransportDemuxer implements Demuxer, Tuner.Whereabouts {
  /** To get ahead it hops: at most so far in time, and no less than so many bytes. */
  private static final long LONGEST_HOP = Clock.STAMP.millis(30_000);

  private static final long SHORTEST_HOP = 512 << 10;

  private final Medium medium;
  private final Tuner tuner;
  private final Intake intake;
  private final Deque<Unit> units = new ArrayDeque<>();
  private Index index = new Index();

  /** Whether the marks are on the time line for sure; they are not while a hop is tried. */
  private boolean trusted = true;

  private Index.@Nullable Mark latest;
  private boolean settled;

  TransportDemuxer(
      Inlet inlet, Device device, @Nullable SenderClock sender, Consumer<String> warnings)
      throws IOException {
    medium = inlet.medium();
    tuner = new Tuner(medium, device, this, units::add, this::mark, sender, warnings);
    intake = new Intake(inlet, device, tuner);
  }

  @Override
  public long positionOf(ReceivedPacket packet) {
    return intake.positionOf(packet);
  }

  @Override
  public long arrival() {
    return intake.arrival();
  }

  @Override
  public @Nullable Unit next(Scope scope) throws IOException {
    while (units.isEmpty() && !settled) {
      if (intake.pump(scope)) {
        tuner.channel().poll();
      } else {
        settled = true;
        tuner.settle();
      }
    }
    return units.poll();
  }

  @Override
  public Menu menu() {
    return tuner.menu();
  }

  @Override
  public boolean choose(Choice choice) throws IOException {
    boolean another = tuner.isAnotherProgram(choice);
    if (another && isSeekable()) {
      moveTo(0);
      index = new Index();
    } else if (another) {
      units.clear();
    }
    tuner.choose(choice);
    return another;
  }

  @Override
  public boolean isSeekable() {
    return medium.isSeekable();
  }

  @Override
  public long reach(Scope scope, long time) throws IOException {
    long ticks = Time.toTicks(time);
    long length = medium.length();
    while (index.last().time() < ticks) {
      if (!hop(scope, ticks) && !readOn(scope, ticks, length)) {
        long last =
            latest == null ? index.last().time() : Math.max(latest.time(), index.last().time());
        return Math.min(time, Time.ofTicks(last));
      }
    }
    return time;
  }

  /** Adds a mark far ahead, if the stamp there is about where the rate so far says. */
  private boolean hop(Scope scope, long ticks) throws IOException {
    Index.Mark from = index.last();
    long room = medium.endOfPartAt(from.position()) - from.position() - 2 * SHORTEST_HOP;
    long farthest = Math.round(index.rate() * Math.min(LONGEST_HOP, ticks - from.time()));
    for (long bytes = Math.min(room, farthest); bytes >= SHORTEST_HOP; bytes /= 4) {
      long expected = Math.round(bytes / index.rate());
      Index.Mark found =
          probe(scope, from.position() + bytes, from.time() + expected, from.offset());
      long took = found == null ? 0 : found.time() - from.time();
      if (found != null && 2 * took > expected && took < 2 * expected) {
        index.add(found);
        return index.last().equals(found);
      }
    }
    return false;
  }

  private Index.@Nullable Mark probe(Scope scope, long position, long time, long offset)
      throws IOException {
    resume(new Index.Mark(position, time, offset));
    trusted = false;
    while (latest == null && intake.position() < position + SHORTEST_HOP && intake.pump(scope)) {
      units.clear();
    }
    return latest;
  }

  /** Reads on from the last mark for a while. Returns false at the end of what there is now. */
  private boolean readOn(Scope scope, long ticks, long length) throws IOException {
    Index.Mark from = index.last();
    resume(from);
    while (index.last().time() < ticks
        && index.last().position() < from.position() + 4 * SHORTEST_HOP) {
      if ((medium.isGrowing() && intake.position() >= length) || !intake.pump(scope)) {
        return false;
      }
      units.clear();
    }
    return true;
  }

  @Override
  public void moveBefore(long time) throws IOException {
    resume(index.before(Time.toTicks(time)));
  }

  private void resume(Index.Mark mark) throws IOException {
    moveTo(mark.position());
    tuner.channel().timeline().resume(mark.time(), mark.offset());
  }

  private void moveTo(long position) throws IOException {
    trusted = false;
    intake.moveTo(position);
    tuner.forgetBacklog();
    units.clear();
    latest = null;
    trusted = true;
    settled = false;
  }

  private void mark(Index.Mark mark) {
    latest = mark;
    if (trusted && isSeekable()) {
      index.add(mark);
    }
  }

  @Override
  public long end() {
    if (index.rate() == 0) {
      return Time.NONE;
    }
    long rest = Math.round((medium.length() - index.last().position()) / index.rate());
    return Time.ofTicks(index.last().time() + rest);
  }

  @Override
  public Optional<Engine.Counters> counters() {
    return Optional.of(intake.counters());
  }

  @Override
  public void close() throws IOException {
    intake.close();
  }
}
