package org.tsmill.schedule;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.io.support.ScratchFile;
import org.tsmill.ts.Clock;

/**
 * Passes a stream's units on and notes their sizes and times, so that a schedule can be rehearsed
 * without reading the stream again. The notes of a long stream go to a scratch file.
 */
public final class UnitLog implements UnitSource, Closeable {
  /** A pipe may be live, so it is read only this much longer to tell the rate that it needs. */
  public static final long PIPE_PATIENCE_NANOS = 10_000_000_000L;

  private static final int ENTRY_SIZE = 29;
  private static final int BLOCK_SIZE = 1024 * ENTRY_SIZE;

  private final UnitSource source;
  private final ByteBuffer latest = ByteBuffer.allocate(BLOCK_SIZE);
  private final List<BufferLimits> limits = new ArrayList<>();
  private final Map<BufferLimits, Integer> indexOfLimits = new HashMap<>();
  private @Nullable ScratchFile older;
  private long olderBlocks;
  private long lastDts = Long.MIN_VALUE;
  private boolean ended;

  public UnitLog(UnitSource source) {
    this.source = source;
  }

  /** Reads the streams side by side, and returns whether they ended within {@code nanos}. */
  public static boolean readOn(List<UnitLog> logs, long nanos) throws IOException {
    long start = System.nanoTime();
    PriorityQueue<UnitLog> open = new PriorityQueue<>(Comparator.comparingLong(log -> log.lastDts));
    open.addAll(logs);
    while (!open.isEmpty() && System.nanoTime() - start < nanos) {
      UnitLog earliest = open.remove();
      if (earliest.readOne()) {
        open.add(earliest);
      }
    }
    return open.isEmpty();
  }

  private boolean readOne() throws IOException {
    long soon = Math.max(0, lastDts) + Clock.STAMP.hertz();
    if (!isReadyBy(soon)) {
      lastDts = soon;
      return true;
    }
    PesUnit unit = next();
    if (unit != null) {
      recycle(unit);
    }
    return unit != null;
  }

  @Override
  public @Nullable PesUnit next() throws IOException {
    PesUnit unit = ended ? null : source.next();
    if (unit == null) {
      ended = true;
      return null;
    }
    if (!latest.hasRemaining()) {
      older = older == null ? new ScratchFile() : older;
      older.append(latest.flip());
      olderBlocks++;
      latest.clear();
    }
    if (indexOfLimits.putIfAbsent(unit.limits(), limits.size()) == null) {
      limits.add(unit.limits());
    }
    lastDts = unit.dts();
    latest
        .putInt(unit.size())
        .putLong(unit.dts())
        .putLong(unit.pts())
        .putInt((int) (unit.lastDts() - unit.dts()))
        .put((byte) (unit.randomAccess() ? 1 : 0))
        .putInt(indexOfLimits.getOrDefault(unit.limits(), 0));
    return unit;
  }

  @Override
  public boolean isReadyBy(long dts) throws IOException {
    return ended || source.isReadyBy(dts);
  }

  @Override
  public void recycle(PesUnit unit) {
    source.recycle(unit);
  }

  @Override
  public void exceedsLimits(PesUnit unit) throws IOException {
    source.exceedsLimits(unit);
  }

  /** The units noted so far, without their data. */
  public UnitSource replay() {
    return new UnitSource() {
      private ByteBuffer block = ByteBuffer.allocate(0);
      private long blocksRead;

      @Override
      public @Nullable PesUnit next() throws IOException {
        if (!block.hasRemaining() && blocksRead <= olderBlocks) {
          block =
              older != null && blocksRead < olderBlocks
                  ? older.read(blocksRead * BLOCK_SIZE, BLOCK_SIZE)
                  : latest.duplicate().flip();
          blocksRead++;
        }
        return block.hasRemaining() ? read(block) : null;
      }
    };
  }

  private PesUnit read(ByteBuffer entries) {
    int size = entries.getInt();
    long dts = entries.getLong();
    long pts = entries.getLong();
    return PesUnit.withoutData(
        size, dts, pts, dts + entries.getInt(), entries.get() == 1, limits.get(entries.getInt()));
  }

  @Override
  public void close() throws IOException {
    if (older != null) {
      older.close();
    }
  }
}
