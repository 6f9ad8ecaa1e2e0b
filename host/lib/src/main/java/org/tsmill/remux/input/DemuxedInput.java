package org.tsmill.remux.input;

import java.io.Flushable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;
import org.tsmill.read.psi.ProgramTracker;

/** Takes one input through the demux: its opening for a survey, and then all of it. */
public final class DemuxedInput {
  /** The most that a survey holds. */
  private static final int SURVEY_BYTES = 32 << 20;

  private static final long LIVE_SURVEY_NANOS = 3_000_000_000L;

  public final Source source;
  public final Survey survey;

  private final ChunkFeed feed;
  private final SharedDemux demux;
  private final ArrayDeque<ChunkFeed.Chunk> opening = new ArrayDeque<>();
  private PacketListener listener = packet -> {};
  private @Nullable SharedDemuxSchedule turns;
  private Flushable output = () -> {};
  private long arrival;
  private boolean drained;
  private boolean ended;

  /** Surveys the input, and refuses it if it is no transport stream. */
  public DemuxedInput(
      Source source, ChunkFeed feed, SharedDemux demux, Predicate<ProgramTracker> enough)
      throws IOException {
    this.source = source;
    this.feed = feed;
    this.demux = demux;
    survey = new Survey(source.isLive(), enough);
    long before = demux.push(new byte[0], 0, 0);
    long length = 0;
    long start = 0;
    demux.begin(survey);
    while (!survey.isDone() && length < SURVEY_BYTES) {
      ChunkFeed.Chunk chunk = read();
      if (chunk == null) {
        break;
      }
      start = opening.isEmpty() ? System.nanoTime() : start;
      opening.add(
          new ChunkFeed.Chunk(
              Arrays.copyOf(chunk.bytes(), chunk.length()), chunk.length(), chunk.arrival()));
      length += chunk.length();
      long packets = demux.push(chunk.bytes(), 0, chunk.length()) - before;
      if (length >= Receiver.SEARCH_LIMIT) {
        Receiver.requirePackets(source.name(), packets, length);
      }
      if (source.isLive() && System.nanoTime() - start > LIVE_SURVEY_NANOS) {
        break;
      }
    }
    Receiver.requirePackets(source.name(), demux.finish(new byte[0], 0, 0) - before, length);
    survey.finish();
    arrival = opening.element().arrival();
  }

  /** Starts from the first byte again, with the demux to itself. */
  public void start(PacketListener packets) throws IOException {
    listener = packets;
    demux.begin(packets);
  }

  /** The same, in turns with other inputs. */
  public void startInTurns(PacketListener packets, IntPredicate hasTables) {
    listener = packets;
    turns = new SharedDemuxSchedule(demux, packets, hasTables);
  }

  public void flushBeforeWaiting(Flushable jobOutput) {
    output = jobOutput;
  }

  /** Passes the next bytes on, or the end. Returns false if that has been passed on already. */
  public boolean advance() throws IOException {
    if (ended) {
      return false;
    }
    if (isIdle()) {
      output.flush();
    }
    if (turns == null && opening.isEmpty() && !drained) {
      drained = !feed.passTo(demux);
      return true;
    }
    ChunkFeed.Chunk chunk = opening.isEmpty() ? read() : opening.remove();
    ended = chunk == null;
    byte[] bytes = chunk == null ? new byte[0] : chunk.bytes();
    int length = chunk == null ? 0 : chunk.length();
    arrival = chunk == null ? arrival : chunk.arrival();
    if (turns != null) {
      turns.take(bytes, length, ended);
    } else if (ended) {
      demux.finish(bytes, 0, 0);
    } else {
      demux.push(bytes, 0, length);
    }
    if (ended) {
      listener.end(0);
    }
    return true;
  }

  private ChunkFeed.@Nullable Chunk read() throws IOException {
    ChunkFeed.Chunk chunk = drained ? null : feed.next();
    drained = chunk == null;
    return chunk;
  }

  public boolean hasEnded() {
    return ended;
  }

  /** Whether {@link #advance} would have to wait. */
  public boolean isIdle() throws IOException {
    return opening.isEmpty() && !drained && feed.isIdle();
  }

  /** When the latest bytes arrived; before the start, the first. */
  public long arrival() {
    return arrival;
  }

  public long positionOf(ReceivedPacket packet) {
    return turns == null ? packet.position() : turns.inInput(packet.position());
  }

  public void requireTracked(ReceivedPacket packet) throws DeviceException {
    demux.requireTracked(packet);
  }
}
