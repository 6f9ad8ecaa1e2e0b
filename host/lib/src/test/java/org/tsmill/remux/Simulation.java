package org.tsmill.remux;

import static org.tsmill.testing.Broadcast.VIDEO;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.tsmill.device.Capabilities;
import org.tsmill.io.Source;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.remux.input.ChunkFeed;
import org.tsmill.remux.input.WallClock;
import org.tsmill.schedule.Time;
import org.tsmill.testing.Broadcast;
import org.tsmill.ts.Clock;

/** Two live stations whose clocks are off, merged by a wall clock that runs as fast as it can. */
final class Simulation extends OutputStream implements WallClock {
  static final long RATE = 400_000;

  /** The ticks that arrive together, and how late they can be. */
  private static final int BATCH = 5;

  private static final long JITTER = 50 * Time.MILLISECOND;

  /** Of each program: PTS less PCR, and by how much its place in the output has moved. */
  final Map<Integer, LongSummaryStatistics> leads = new TreeMap<>();

  final LongSummaryStatistics driftMillis = new LongSummaryStatistics();
  final List<Sender> senders = new ArrayList<>();
  OutputStream copy = OutputStream.nullOutputStream();
  private final Random random = new Random(1);
  private long now;
  private long packets;

  /** A station that goes by the wall but for so many ppm. */
  final class Sender implements Source, ChunkFeed {
    final long ppm;
    final long ticks;
    IntPredicate isLost = tick -> false;
    private final Broadcast broadcast;
    private long arrival;

    Sender(int program, long ppm, long seconds) {
      this.ppm = ppm;
      ticks = seconds * 25;
      broadcast =
          Broadcast.variableRate(program, program * 700_000_000_000L).pictureSizes(picture -> 1);
      senders.add(this);
    }

    long timeOf(long tick) {
      return tick * 40 * Time.MILLISECOND - tick * 40 * ppm * (Time.MILLISECOND / 1000) / 1000;
    }

    @Override
    public Chunk next() {
      if (broadcast.frames() >= ticks) {
        return null;
      }
      now = Math.max(now, arrival);
      boolean lost = isLost.test((int) broadcast.frames());
      byte[] bytes = broadcast.run(BATCH).ts.take();
      Chunk chunk = new Chunk(bytes, lost ? 0 : bytes.length, arrival);
      arrival = timeOf(broadcast.frames()) + random.nextLong(JITTER);
      return chunk;
    }

    @Override
    public boolean isIdle() {
      return arrival > now;
    }

    @Override
    public boolean isLive() {
      return true;
    }

    @Override
    public String name() {
      return ppm + " ppm";
    }

    @Override
    public InputStream open() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Optional<Path> file() {
      return Optional.empty();
    }

    @Override
    public void close() {}
  }

  /** Takes hours and the two clocks' ppm, and prints what came of it. */
  public static void main(String[] arguments) throws IOException {
    Simulation simulation = new Simulation();
    for (int program = 1; program <= 2; program++) {
      simulation
      .new Sender(program, Long.parseLong(arguments[program]), 3600 * Long.parseLong(arguments[0]));
    }
    System.out.println(simulation.run().clockJumps());
    simulation
        .leads
        .values()
        .forEach(
            lead ->
                System.out.println(lead.getCount() + " " + lead.getMin() + " " + lead.getMax()));
    System.out.println(simulation.driftMillis.getMax() - simulation.driftMillis.getMin());
  }

  RemuxReport run() throws IOException {
    return new Remux(List.copyOf(senders))
        .rate(RATE)
        .wall(this)
        .run(new ReferenceDevice(Capabilities.FULL), this);
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public void pause() {
    now += 100 * Time.MILLISECOND;
  }

  @Override
  public ChunkFeed listenTo(Source source) {
    return (ChunkFeed) source;
  }

  @Override
  public void write(int value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    copy.write(bytes, offset, length);
    for (int at = offset; at < offset + length; at += 188, packets++) {
      if ((bytes[at + 1] & 0x40) != 0 && (bytes[at + 3] & 0x20) != 0 && bytes[at + 4] >= 7) {
        Seen picture = new Seen(packets, Arrays.copyOfRange(bytes, at, at + 188));
        LongSummaryStatistics lead =
            leads.computeIfAbsent(picture.pid(), pid -> new LongSummaryStatistics());
        long sent =
            senders.get(picture.pid() == VIDEO ? 0 : 1).timeOf(lead.getCount()) / Time.MILLISECOND;
        driftMillis.accept(packets * 1504 * 1000 / RATE - sent);
        lead.accept(Clock.STAMP.difference(picture.pts(), picture.pcr() / 300));
      }
    }
  }
}
