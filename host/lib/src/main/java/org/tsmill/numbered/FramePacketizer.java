package org.tsmill.numbered;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Format;
import org.tsmill.device.wire.Batch;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.es.raw.RateChoice;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;

/** Cuts one stream into packets, each of which stands for an equal share of its frame's time. */
final class FramePacketizer {
  private final int pid;
  private final ElementaryStream stream;

  /** For video, the rate that its numbers count at. */
  private final @Nullable FrameRate frameRate;

  private @Nullable AccessUnit following;
  private long frames;
  private long lostFrames;
  private byte[] pes = new byte[0];
  private int packets;
  private int sent;
  private long start;
  private long duration;

  FramePacketizer(int pid, ElementaryStream stream, @Nullable FrameRate forced) throws IOException {
    this.pid = pid;
    this.stream = stream;
    frameRate = stream.format() instanceof Format.Video video ? RateChoice.of(video, forced) : null;
    following = stream.next();
    nextFrame();
  }

  int pid() {
    return pid;
  }

  Format format() {
    return stream.format();
  }

  long frames() {
    return frames;
  }

  boolean isDone() {
    return sent == packets;
  }

  boolean isBefore(FramePacketizer other) {
    return time() != other.time() ? time() < other.time() : pid > other.pid;
  }

  /** The playing time of the packets sent so far, in 90 kHz ticks. */
  private long time() {
    return start + duration * sent / packets;
  }

  void sendPacket(Batch batch) throws IOException {
    boolean last = sent == packets - 1;
    int from = sent * Syntax.BODY_SIZE;
    int length = Math.min(Syntax.BODY_SIZE, pes.length - from);
    int flags = (sent == 0 ? Syntax.FIRST : 0) | (last ? Syntax.LAST : 0);
    byte[] out = batch.bytes();
    int at = batch.claim(Packet.SIZE);
    out[at] = Packet.SYNC_BYTE;
    int body = BigEndian.put(out, at + 1, 2, flags | (sent & 0xF) << Syntax.COUNTER_SHIFT | pid);
    int data = at + Packet.SIZE - length;
    if (last) {
      Arrays.fill(out, body, data, (byte) 0);
      out[body] = (byte) (data - body - 1);
    }
    System.arraycopy(pes, from, out, data, length);
    if (++sent == packets) {
      nextFrame();
    }
  }

  private void nextFrame() throws IOException {
    AccessUnit unit = following;
    if (unit == null) {
      return;
    }
    following = stream.next();
    start += duration;
    duration = following == null ? duration : following.dts() - unit.dts();
    lostFrames += unit.lostBefore();
    byte[] data = unit.data();
    stream.recycle(ElementaryStream.dataOf(unit));
    pes = new byte[Syntax.PES_HEADER_SIZE + data.length];
    BigEndian.put(pes, 0, 4, Syntax.startOf(pid));
    BigEndian.put(pes, 4, 2, Syntax.lengthOf(data.length));
    BigEndian.put(
        pes, 6, 2, frameRate == null ? frames + lostFrames : numberAt(unit.pts(), frameRate));
    System.arraycopy(data, 0, pes, Syntax.PES_HEADER_SIZE, data.length);
    // The last packet always has its stuffing count, even if that leaves it no data.
    packets = pes.length / Syntax.BODY_SIZE + 1;
    sent = 0;
    frames++;
  }

  /** The frame that is showing at {@code pts}, which may have been rounded down by a tick. */
  private static long numberAt(long pts, FrameRate rate) {
    return BigInteger.valueOf(pts + 1)
        .multiply(BigInteger.valueOf(rate.numerator()))
        .divide(BigInteger.valueOf(rate.denominator() * Clock.STAMP.hertz()))
        .longValue();
  }
}
