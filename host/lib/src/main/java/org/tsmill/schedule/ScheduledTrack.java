package org.tsmill.schedule;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.CommandWriter.PesStart;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Words;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;
import org.tsmill.ts.Slice;

/** One stream's progress, and the state of its decoder. Times are the multiplex's. */
final class ScheduledTrack {
  private static final BufferLimits PCR_ONLY = BufferLimits.ofAudio(2_000_000, 0);

  private static final long FINAL_MARGIN = 20 * Time.MILLISECOND;

  /** Probes report a PID that is in the PMT and absent for 5 s (TR 101 290, 1.6). */
  private static final long LONGEST_SILENCE = 4 * Time.SECOND;

  /** A stream that pauses is asked twice a second, and a unit may leave 1 s before its time. */
  private static final long HORIZON = 1500 * Time.MILLISECOND;

  /** Forwarded packets may be held up for nearly a second, but want their own time. */
  private static final long FORWARDED_HASTE = 900 * Time.MILLISECOND;

  private static final int CACHE_LINE = 64;
  private static final int WARMED_BYTES = 4096;

  /** It breaks ties. Unless the track is forwarded, it is the packetizer stream. */
  final int index;

  private final Multiplex.Stream stream;
  private final LookAhead lookAhead;

  /** How long before its slot's time a packet's first byte can arrive. */
  private final long lead;

  /** The multiplex's time at the stream's time 0, and the stamp written for that. */
  private long origin;

  private long stampOffset;

  /** The unit being sent, and its data bytes sent so far. */
  private @Nullable QueuedUnit unit;

  private int sent;
  private int warmed;

  @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the loads of warm()
  private int touched;

  /** The oldest unit whose removal no packet has waited for yet. */
  private @Nullable QueuedUnit oldest;

  private FrontBuffers front;
  private long size;
  private long roomAt = Time.LONG_AGO;
  private long readyAt;
  private long urgency;
  private @Nullable QueuedUnit late;
  private boolean marked;
  private long finalPace;

  /** A state to come back to. */
  record Checkpoint(
      @Nullable QueuedUnit unit,
      int sent,
      @Nullable QueuedUnit oldest,
      FrontBuffers front,
      long roomAt) {}

  ScheduledTrack(int index, Multiplex.Stream stream, long lead) throws IOException {
    this.index = index;
    this.stream = stream;
    this.lead = lead;
    lookAhead = new LookAhead(stream.source(), stream.streamId() == Pes.EXTENDED);
    unit = lookAhead.resume(HORIZON);
    oldest = unit;
    front = new FrontBuffers(unit == null ? PCR_ONLY : lookAhead.limitsOf(unit));
  }

  /**
   * The least origin, in 90 kHz ticks, that gives the first unit its head start, or else all of its
   * delay.
   */
  long leastOrigin(OptionalLong headStart) {
    if (unit == null) {
      return 0;
    }
    return headStart.isPresent()
        ? headStart.getAsLong() - unit.unit.dts()
        : -Math.floorDiv(lookAhead.opening(unit), Time.STAMP);
  }

  /** Places the stream in time. Both are in 90 kHz ticks. */
  void start(long originTicks, long firstPts) {
    origin = originTicks * Time.STAMP;
    stampOffset = firstPts;
    enterUnit();
    lookAtNextPacket();
  }

  /**
   * Keeps the last unit until near its time, given that a slot is free every {@code pace}. Players
   * look for each stream's last time stamp only in the last few hundred kB.
   */
  void holdLastUnitBack(long pace) {
    finalPace = stream.isForwarded() ? 0 : pace;
  }

  boolean isDone() {
    return unit == null && lookAhead.hasEnded();
  }

  /** Whether its stream has nothing to send for now. */
  boolean isPaused() {
    return unit == null && !lookAhead.hasEnded();
  }

  /** Asks a stream that has paused for more. */
  void resume(long now) throws IOException {
    unit = lookAhead.resume(now - origin + HORIZON);
    oldest = oldest == null ? unit : oldest;
    enterUnit();
    lookAtNextPacket();
  }

  /** When its decoder has room for its next packet. */
  long readyAt() {
    return readyAt;
  }

  /** When that is so of EB or B, whatever TB and MB hold. */
  long mainRoomAt() {
    return unit == null ? Time.NEVER : roomAt;
  }

  /** No fewer than the packets that EB or B, and the delay limit, allow at {@code time}. */
  long packetsAllowedAt(long time) {
    QueuedUnit held = oldestHeldAt(time);
    if (held == null || mainRoomAt() > time) {
      return 0;
    }
    long packets = -(sent / Packet.BODY_SIZE);
    for (QueuedUnit each = unit; each != null; each = each.next) {
      long excess = each.bytesThrough - held.bytesBefore - size;
      if (origin + lookAhead.opening(each) + lead > time) {
        break;
      }
      packets += each.packets() + 1;
      if (excess > 0) {
        return packets - excess / Packet.BODY_SIZE;
      }
    }
    return packets;
  }

  /** When TB has room for a packet with just a PCR. */
  long pcrRoomAt() {
    return front.roomAt();
  }

  long packetTime() {
    return front.packetTime();
  }

  /** The last moment to send its next packet, if from then on it got all the slots it can use. */
  long urgency() {
    return urgency;
  }

  /** Whether a unit has come too late, or is bound to. */
  boolean isLate(long now) {
    return late != null || (unit != null && now > origin + unit.deadline);
  }

  /** For a schedule that goes on all the same. */
  void reportLateness() throws IOException {
    if (late != null) {
      lookAhead.report(late);
      late = null;
    }
  }

  /** Whether its next packet gets random_access_indicator, which on a PCR PID calls for a PCR. */
  boolean isAtRandomAccess() {
    return unit != null && sent == 0 && unit.unit.randomAccess();
  }

  /**
   * The first of {@code tracks} that has sent nothing for so long that it needs an empty packet.
   */
  static @Nullable ScheduledTrack silentAmong(List<ScheduledTrack> tracks, long now) {
    for (int i = 0; i < tracks.size(); i++) {
      ScheduledTrack track = tracks.get(i);
      if (now - track.front.lastEmptied() > LONGEST_SILENCE && !track.stream.isForwarded()) {
        return track;
      }
    }
    return null;
  }

  /** Sends a packet with no payload. */
  void sendEmpty(long now, long slotLength, boolean pcr, @Nullable CommandWriter out)
      throws IOException {
    if (out != null) {
      out.empty(index, pcr);
    }
    front.admit(now, slotLength, lead, 0);
    lookAtNextPacket();
  }

  /** Whether it is in mid-unit, and its buffers could take a packet in every slot. */
  boolean keepsUp(long now, long slotLength) {
    return sent > 0 && front.keepsUp(now, slotLength);
  }

  /**
   * The short cut for a picture's bulk. If it is sure to take several slots in a row, of the next
   * {@code slots} and before it is less urgent than {@code rival}, this sends the packets for all
   * but the last of them, and returns how many.
   */
  int sendBulk(long now, long slotLength, long slots, long rival, @Nullable CommandWriter out)
      throws IOException {
    if (unit == null || !keepsUp(now, slotLength)) {
      return 0;
    }
    int left = unit.unit.size() - sent;
    long room = oldest == null ? 0 : size - (unit.bytesThrough - left - oldest.bytesBefore);
    long packets = Math.min(Math.min(left, room) / Packet.BODY_SIZE, slots);
    int count = (int) Math.min(packets, (rival - urgency) / front.pace()) - 1;
    if (count <= 0) {
      return 0;
    }
    if (out != null) {
      Slice data = unit.unit.data();
      out.run(index, data.array(), data.offset() + sent, count * Packet.BODY_SIZE);
    }
    sent += count * Packet.BODY_SIZE;
    return count;
  }

  /** Sends its next packet. */
  void send(long now, long slotLength, boolean pcr, @Nullable CommandWriter out)
      throws IOException {
    QueuedUnit current = unit;
    if (current == null) {
      throw new IllegalStateException("the stream has ended");
    }
    PesUnit pes = current.unit;
    int header = sent == 0 && !stream.isForwarded() ? current.headerSize : 0;
    int room = Packet.BODY_SIZE - Packet.adaptationSize(pcr, isAtRandomAccess()) - header;
    int length = Math.min(room, pes.size() - sent);
    if (out != null && stream.isForwarded()) {
      byte[] packet = pes.data().array();
      out.forward(RecordPacket.PID.get(Words.get(packet, 0)), false, packet, 0, 1);
    } else if (out != null && sent == 0) {
      out.pes(index, pcr, startOf(pes), pes.data(), length);
    } else if (out != null) {
      warm(pes.data());
      out.packet(index, pcr, pes.data().array(), pes.data().offset() + sent, length);
    }
    sent += length;
    long arrival = front.admit(now, slotLength, lead, length);
    if (sent == pes.size()) {
      finishUnit(current, now, arrival, out);
    }
    lookAtNextPacket();
  }

  /**
   * With many programs the processor cannot follow all streams, and each packet would wait for the
   * memory by itself. Touching the next few kB at once lets those waits overlap.
   */
  private void warm(Slice data) {
    if (sent >= warmed && sent < warmed + Packet.SIZE) {
      warmed = Math.min(data.size(), sent + WARMED_BYTES);
      int sum = 0;
      for (int at = data.offset() + sent; at < data.offset() + warmed; at += CACHE_LINE) {
        sum += data.array()[at];
      }
      touched += sum;
    }
  }

  private void finishUnit(QueuedUnit current, long now, long arrival, @Nullable CommandWriter out)
      throws IOException {
    late = arrival > origin + current.deadline ? current : late;
    if (!marked) {
      if (out != null) {
        out.endRun(); // Which may still have the last bytes to copy
      }
      stream.source().recycle(current.unit);
      current.release();
    }
    unit = lookAhead.after(current, now - origin + HORIZON);
    sent = 0;
    warmed = 0;
    oldest = oldestHeldAt(now);
    enterUnit();
  }

  /** Until {@link #keep}, what is sent can be taken back. */
  Checkpoint checkpoint() {
    marked = true;
    return new Checkpoint(unit, sent, oldest, front.copy(), roomAt);
  }

  void keep() {
    marked = false;
  }

  void rewind(Checkpoint checkpoint) {
    unit = checkpoint.unit();
    sent = checkpoint.sent();
    oldest = checkpoint.oldest();
    front = checkpoint.front().copy();
    roomAt = checkpoint.roomAt();
    late = null;
    enterUnit();
    lookAtNextPacket();
  }

  private PesStart startOf(PesUnit pes) {
    return new PesStart(
        stream.streamId(),
        stream.streamIdExtension(),
        pes.pts() + stampOffset,
        pes.dts() + stampOffset,
        pes.randomAccess());
  }

  private @Nullable QueuedUnit oldestHeldAt(long time) {
    QueuedUnit held = oldest;
    while (held != null && held != unit && origin + held.removal + lead < time) {
      held = held.next;
    }
    return held;
  }

  private void enterUnit() {
    if (unit != null) {
      BufferLimits limits = lookAhead.limitsOf(unit);
      front.follow(limits);
      size = limits.size();
      roomAt = Math.max(roomAt, origin + lookAhead.opening(unit) + lead);
      if (finalPace > 0 && lookAhead.isLast(unit)) {
        long enough = FINAL_MARGIN + (unit.packets() + 4) * (2 * front.pace() + finalPace);
        roomAt = Math.max(roomAt, origin + unit.deadline - enough);
      }
    }
  }

  private void lookAtNextPacket() {
    QueuedUnit current = unit;
    if (current == null) {
      readyAt = Time.NEVER;
      urgency = Time.NEVER;
      return;
    }
    int left = current.unit.size() - sent;
    long through = current.bytesThrough - Math.max(0, left - Packet.BODY_SIZE);
    while (oldest != null && oldest != current && through - oldest.bytesBefore > size) {
      roomAt = Math.max(roomAt, origin + oldest.removal + lead + Time.TICK);
      oldest = oldest.next;
    }
    readyAt = Math.max(roomAt, front.readyAt(lead));
    urgency = origin + current.latestFinish - (Packet.countFor(left) + 3) * front.pace();
    urgency -= stream.isForwarded() ? FORWARDED_HASTE : 0;
  }
}
