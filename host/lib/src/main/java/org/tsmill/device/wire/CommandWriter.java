package org.tsmill.device.wire;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Contract.PacketizerClock;
import org.tsmill.device.wire.Contract.PacketizerForward;
import org.tsmill.device.wire.Contract.PacketizerNulls;
import org.tsmill.device.wire.Contract.PacketizerOffset;
import org.tsmill.device.wire.Contract.PacketizerPacket;
import org.tsmill.device.wire.Contract.PacketizerPes;
import org.tsmill.device.wire.Contract.PacketizerRun;
import org.tsmill.device.wire.Contract.PacketizerSection;
import org.tsmill.device.wire.Contract.PacketizerStream;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.si.Section;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Crc32;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;
import org.tsmill.ts.Pid;
import org.tsmill.ts.Slice;

/**
 * Asks the packetizer for packets one at a time, in few commands: plain packets that follow each
 * other become one RUN, and null packets ride on the next command. Data arrays must not change
 * before {@link #endRun}.
 */
public final class CommandWriter {
  /** A PACKET record with its 184 bytes, which is as long as a FORWARD command. */
  public static final int WHOLE_PACKET = Words.BYTES + Packet.BODY_SIZE;

  /** The most packets that one call can forward. */
  public static final int MOST_FORWARDED = Batch.CAPACITY / WHOLE_PACKET / 4;

  /** The record and the command lay a packet's header out alike, from ERROR to COUNTER. */
  private static final long HEADER_BITS =
      RecordPacket.COUNTER.of(-1) | (RecordPacket.COUNTER.of(1) - RecordPacket.ERROR.of(1));

  private static final int HEADER_SHIFT = PacketizerForward.ERROR.low() - RecordPacket.ERROR.low();
  private static final long WITHOUT_NULLS = ~PacketizerForward.NULLS.of(-1);
  private static final long MAX_NULLS = PacketizerNulls.NULLS.max();
  private static final int MAX_RUN =
      (int) PacketizerRun.LENGTH.max() / Packet.BODY_SIZE * Packet.BODY_SIZE;

  private final Engine packetizer;
  private final Batch batch;

  /** By PID, its stream plus 1; 0 while it has none. */
  private final short[] streams = new short[Pid.COUNT];

  private final int capacity;
  private int streamsUsed;
  private long nulls;

  private long runCommand;
  private byte[] runData = new byte[0];
  private int runOffset;
  private int runLength;

  public CommandWriter(Engine packetizer) {
    this(packetizer, Pid.COUNT);
  }

  /** For a packetizer with {@code capacity} streams. */
  public CommandWriter(Engine packetizer, int capacity) {
    this.packetizer = packetizer;
    this.capacity = capacity;
    batch = new Batch(packetizer::write);
  }

  /** Makes a slot last {@code ticks / divisor} of the 27 MHz clock. */
  public void slotLength(long ticks, long divisor) throws IOException {
    settle();
    long whole = ticks / divisor;
    batch.word(
        PacketizerClock.CODE
            | PacketizerClock.BASE.of(whole / Clock.RATIO)
            | PacketizerClock.EXTENSION.of(whole % Clock.RATIO)
            | PacketizerClock.NUMERATOR.of(ticks % divisor));
    batch.word(PacketizerClock.DENOMINATOR.of(divisor));
  }

  /** Gives a stream its PID, and the 27 MHz ticks by which its PCRs lead the slot clock. */
  public void bind(int stream, int pid, long pcrOffset) throws IOException {
    settle();
    batch.word(
        PacketizerStream.CODE | PacketizerStream.STREAM.of(stream) | PacketizerStream.PID.of(pid));
    streams[pid] = (short) (stream + 1);
    streamsUsed = Math.max(streamsUsed, stream + 1);
    offset(stream, pcrOffset);
  }

  /** The stream that carries a PID. One that has none gets the next. */
  public int streamOf(int pid) throws IOException {
    if (streams[pid] == 0) {
      if (streamsUsed == capacity) {
        throw new DeviceException(
            "the device has "
                + capacity
                + " packetizer streams, but this job needs more; choose fewer programs");
      }
      bind(streamsUsed, pid, 0);
    }
    return streams[pid] - 1;
  }

  /** Sets the 27 MHz ticks by which a stream's PCRs lead the slot clock. */
  public void offset(int stream, long pcrOffset) throws IOException {
    endRun();
    long offset = Clock.SYSTEM.wrap(pcrOffset);
    batch.word(
        PacketizerOffset.CODE
            | PacketizerOffset.STREAM.of(stream)
            | PacketizerOffset.BASE.of(offset / Clock.RATIO)
            | PacketizerOffset.EXTENSION.of(offset % Clock.RATIO));
  }

  /**
   * Sends packets on under a PID, with the rest of their headers as they were. They lie in a row
   * from {@code offset}, each as the demux gives it in mode WHOLE.
   */
  public void forward(int pid, boolean restamp, byte[] bytes, int offset, int count)
      throws IOException {
    long word =
        open(PacketizerForward.CODE, streamOf(pid))
            | PacketizerForward.KEEP_COUNTER.of(1)
            | PacketizerForward.RESTAMP.flag(restamp);
    int start = batch.claim(count * WHOLE_PACKET);
    byte[] commands = batch.bytes();
    System.arraycopy(bytes, offset, commands, start, count * WHOLE_PACKET);
    for (int at = start; at < start + count * WHOLE_PACKET; at += WHOLE_PACKET) {
      Words.put(commands, at, word | forwardedHeader(Words.get(commands, at)));
      word &= WITHOUT_NULLS;
    }
  }

  /** The header bits of a PACKET record, as fields of a FORWARD command. */
  public static long forwardedHeader(long record) {
    return (record & HEADER_BITS) << HEADER_SHIFT;
  }

  public void nulls(long count) throws IOException {
    endRun();
    nulls += count;
  }

  /** A packet with no payload. */
  public void empty(int stream, boolean pcr) throws IOException {
    batch.word(open(PacketizerPacket.CODE, stream) | PacketizerPacket.PCR.flag(pcr));
  }

  /** A packet with just a PCR, which starts a new time base. */
  public void newTimeBase(int stream) throws IOException {
    batch.word(
        open(PacketizerPacket.CODE, stream)
            | PacketizerPacket.PCR.of(1)
            | PacketizerPacket.DISCONTINUITY.of(1));
  }

  /** A packet of data. */
  public void packet(int stream, boolean pcr, byte[] data, int offset, int length)
      throws IOException {
    if (pcr) {
      long word = open(PacketizerPacket.CODE, stream) | PacketizerPacket.PCR.of(1);
      batch.message(word | PacketizerPacket.LENGTH.of(length), data, offset, length);
    } else {
      run(stream, data, offset, length);
    }
  }

  /** As many packets as the data fills. */
  public void run(int stream, byte[] data, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (!continuesRun(stream, data, offset + done) || runLength == MAX_RUN) {
        runCommand = open(PacketizerRun.CODE, stream);
        runData = data;
        runOffset = offset + done;
      }
      int count = Math.min(length - done, MAX_RUN - runLength);
      runLength += count;
      done += count;
    }
  }

  /** The packet that opens a PES packet, with the first {@code length} bytes of {@code data}. */
  public void pes(int stream, boolean pcr, PesStart start, Slice data, int length)
      throws IOException {
    long word =
        open(PacketizerPes.CODE, stream)
            | PacketizerPes.LENGTH.of(length)
            | PacketizerPes.PCR.flag(pcr)
            | PacketizerPes.RANDOM_ACCESS.flag(start.randomAccess())
            | PacketizerPes.HAS_PTS.of(1)
            | PacketizerPes.HAS_DTS.flag(start.dts() != start.pts())
            | PacketizerPes.HAS_EXTENSION.flag(start.streamId() == Pes.EXTENDED)
            | PacketizerPes.ALIGNED.of(1)
            | PacketizerPes.STREAM_ID.of(start.streamId())
            | PacketizerPes.EXTENSION.of(start.extension());
    batch.word(word);
    batch.word(
        PacketizerPes.PTS.of(Clock.STAMP.wrap(start.pts()))
            | PacketizerPes.SIZE.of(data.size() > Pes.MAX_LENGTH ? 0 : data.size()));
    batch.message(
        PacketizerPes.DTS.of(Clock.STAMP.wrap(start.dts())), data.array(), data.offset(), length);
    byte[] prefix = data.prefix();
    System.arraycopy(
        prefix, 0, batch.bytes(), batch.claim(0) - Words.padded(length), prefix.length);
  }

  /**
   * The header of a PES packet. Its stamps need not be wrapped.
   *
   * @param extension the stream_id_extension, if {@code streamId} calls for one
   */
  public record PesStart(int streamId, int extension, long pts, long dts, boolean randomAccess) {}

  /** Packet {@code index} of a section. Its CRC, if it has one, is the packetizer's own. */
  public void section(int stream, Section section, int index) throws IOException {
    int content = Math.max(0, section.size() - (section.hasCrc() ? Crc32.SIZE : 0));
    int from = Math.max(0, index * Packet.BODY_SIZE - 1);
    int to = Math.min((index + 1) * Packet.BODY_SIZE - 1, section.size());
    int length = Math.max(0, Math.min(to, content) - from);
    long word =
        open(PacketizerSection.CODE, stream)
            | PacketizerSection.START.flag(index == 0)
            | PacketizerSection.LENGTH.of(length)
            | PacketizerSection.CRC_BYTES.of(to - from - length);
    batch.message(word, section.toBytes(), Math.min(from, content), length);
  }

  /** Passes on all that was asked for. */
  public void flush() throws IOException {
    settle();
    batch.flush();
  }

  /** Returns once all that was asked for has been written. */
  public Engine.Counters finish() throws IOException {
    flush();
    Engine.Counters counters = packetizer.drain();
    if (counters.rejects() > 0) {
      throw new DeviceException(
          "the packetizer rejected " + counters.rejects() + " commands; run again with --verify");
    }
    return counters;
  }

  /** For a job that is about to wait: pushes all so far through the packetizer and its output. */
  public Flushable flushing(OutputStream output) {
    return () -> {
      finish();
      output.flush();
    };
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean continuesRun(int stream, byte[] data, int offset) {
    return runLength > 0
        && runLength % Packet.BODY_SIZE == 0
        && data == runData
        && offset == runOffset + runLength
        && stream == PacketizerRun.STREAM.get(runCommand);
  }

  /** The first word of a command that sends packets, with the null packets that wait. */
  private long open(int code, int stream) throws IOException {
    endRun();
    sendNullsBeyond(MAX_NULLS);
    long word = code | PacketizerRun.STREAM.of(stream) | PacketizerRun.NULLS.of(nulls);
    nulls = 0;
    return word;
  }

  private void settle() throws IOException {
    endRun();
    sendNullsBeyond(0);
  }

  /** Lets go of the data arrays. */
  public void endRun() throws IOException {
    if (runLength > 0) {
      batch.message(runCommand | PacketizerRun.LENGTH.of(runLength), runData, runOffset, runLength);
      runLength = 0;
    }
  }

  private void sendNullsBeyond(long kept) throws IOException {
    while (nulls > kept) {
      long count = Math.min(nulls, MAX_NULLS);
      batch.word(PacketizerNulls.CODE | PacketizerNulls.NULLS.of(count));
      nulls -= count;
    }
  }
}
