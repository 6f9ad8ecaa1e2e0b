package org.tsmill.remux.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.si.Section;
import org.tsmill.ts.Packet;

/**
 * Lets an input share the demux with others. Each turn is a short stream of its own: null packets
 * that give sync, the packets of the sections that were left open, the bytes that the last turn
 * could not decide on, and the new bytes. The listener hears what one long stream would have given.
 */
final class SharedDemuxSchedule implements PacketListener {
  /** What the demux must see beyond a position to decide on it (docs/demux-engine.md). */
  private static final int LOOK_AHEAD = 1024;

  private static final int NULLS_FOR_SYNC = 5;

  /** Enough for the longest section. */
  private static final int MAX_OPEN_PACKETS = 24;

  private final SharedDemux demux;
  private final PacketListener listener;
  private final IntPredicate hasTables;
  private final ByteQueue turn = new ByteQueue();

  /** By PID, its packets since the last in which a section started. */
  private final Map<Integer, ByteArrayOutputStream> openSections = new TreeMap<>();

  private byte[] undecided = new byte[0];

  /** Where in the input those bytes start. */
  private long resumeAt;

  private boolean inSync;
  private int size;

  /** In this turn: where the input's own bytes start, and the last position that is decided. */
  private int from;

  private int last;
  private long nextPacket;

  SharedDemuxSchedule(SharedDemux demux, PacketListener listener, IntPredicate hasTables) {
    this.demux = demux;
    this.listener = listener;
    this.hasTables = hasTables;
  }

  /** Where in the input a position of this turn lies. */
  long inInput(long position) {
    return position - from + resumeAt;
  }

  void take(byte[] bytes, int length, boolean ends) throws IOException {
    turn.drop(turn.size());
    if (inSync) {
      byte[] nullPacket = Arrays.copyOf(new byte[] {Packet.SYNC_BYTE, 0x1F, -1, 0x10}, size);
      for (int i = 0; i < NULLS_FOR_SYNC; i++) {
        turn.write(nullPacket, 0, size);
      }
      for (ByteArrayOutputStream packets : openSections.values()) {
        packets.writeTo(turn);
      }
    }
    from = turn.size();
    turn.write(undecided, 0, undecided.length);
    turn.write(bytes, 0, length);
    last = ends ? turn.size() : turn.size() - LOOK_AHEAD;
    nextPacket = from;
    demux.begin(this);
    demux.finish(turn.bytes(), turn.head(), turn.size());
    inSync = last < from ? inSync : nextPacket > last;
    int rest = (int) Math.min(turn.size(), Math.max(nextPacket, last + 1));
    undecided = Arrays.copyOfRange(turn.bytes(), turn.head() + rest, turn.tail());
    resumeAt += rest - from;
  }

  private boolean isNew(long position) {
    return position >= from && position <= last;
  }

  @Override
  public void sync(long position, int packetSize) {
    if (isNew(position)) {
      nextPacket = position;
      if (packetSize != size) {
        size = packetSize;
        openSections.clear();
      }
    }
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    if (!isNew(packet.position())) {
      return;
    }
    nextPacket = packet.position() + size;
    listener.packet(packet);
    if (packet.carriesSections() && hasTables.test(packet.pid()) && nextPacket <= turn.size()) {
      ByteArrayOutputStream packets =
          openSections.computeIfAbsent(packet.pid(), pid -> new ByteArrayOutputStream());
      if (packet.has(RecordPacket.UNIT_START) || packets.size() > MAX_OPEN_PACKETS * size) {
        packets.reset();
      }
      packets.write(turn.bytes(), turn.head() + (int) packet.position(), size);
    }
  }

  @Override
  public boolean takesRun(ReceivedPacket first, int count) throws IOException {
    long end = first.position() + (long) count * size;
    if (!isNew(first.position()) || !isNew(end - size) || !listener.takesRun(first, count)) {
      return false;
    }
    nextPacket = end;
    return true;
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    if (isNew(packet.position())) {
      listener.section(packet, section, crcOk);
    }
  }
}
