package org.tsmill.read.pes;

import static org.tsmill.codec.AccessUnit.NO_TIME;

import java.io.IOException;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.Probe;
import org.tsmill.es.StreamKind;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pes;

/**
 * Picks a PID's elementary stream out of its packets, and says what is wrong with them. A PES
 * packet lasts until the next one starts, whatever its length field says: real streams get that
 * wrong.
 */
public final class PesReader {
  private static final byte STUFFING = (byte) 0xFF;

  /** Where the data goes. Padding streams and empty PES packets are left out. */
  public interface Listener {
    /** Comes just before a PES packet's first data. */
    void start(ReceivedPes pes) throws IOException;

    /** The first {@code length} data bytes of each of so many packets that lie in a row. */
    void data(ReceivedPacket first, int count, int length) throws IOException;
  }

  private enum State {
    OUTSIDE,
    DATA,
    PADDING
  }

  private final Listener listener;
  private final Defect.Listener defects;
  private State state = State.OUTSIDE;

  /** The open PES packet: its first packet, its header, and the data bytes that have come. */
  private long start;

  private boolean randomAccess;
  private boolean scrambled;
  private long pts = NO_TIME;
  private long dts = NO_TIME;
  private long time = NO_TIME;
  private long received;

  /** The data bytes that its header promises, while that can be checked. */
  private long promised;

  private boolean bounded;

  /** Bytes outside PES packets are a defect only on a PID that turns out to have some. */
  private long strays;

  private long firstStray;
  private boolean everOpened;
  private boolean everHadData;
  private boolean declaredPes;

  public PesReader(Listener listener, Defect.Listener defects) {
    this.listener = listener;
    this.defects = defects;
  }

  /** Takes what a PMT says of the PID. */
  public void declare(StreamKind kind) {
    declaredPes = kind.isFramed();
  }

  /** Whether what looks like a broken section on this PID is rather a broken PES packet. */
  public boolean expectsPes() {
    return everOpened || declaredPes;
  }

  /**
   * Takes any packet of the PID.
   *
   * @param placed where its DTS, or else its PTS, lies on the job's time line; {@link
   *     AccessUnit#NO_TIME} if it has none, or a wrong one
   */
  public void packet(ReceivedPacket packet, long placed) throws IOException {
    if (packet.isRoutine() || isBelieved(packet)) {
      read(packet, placed);
    }
  }

  /** Takes routine packets if they lie within a PES packet's data, and says whether it did. */
  public boolean takesRun(ReceivedPacket first, int count) throws IOException {
    int length = count * first.dataLength();
    if (state != State.DATA || received == 0 || (bounded && received + length > promised)) {
      return false;
    }
    listener.data(first, count, first.dataLength());
    received += length;
    return true;
  }

  /** Nothing more of the open PES packet will come. */
  public void abandon() {
    state = State.OUTSIDE;
    pts = NO_TIME;
    dts = NO_TIME;
    time = NO_TIME;
    received = 0;
    bounded = false;
  }

  /** The input is over, or goes on from another place. */
  public void end() throws IOException {
    if (bounded && received < promised) {
      defects.add(Defect.CUT_PES, 1, start);
      bounded = false;
    }
    close();
    if (everOpened) {
      reportStrays();
    }
  }

  private boolean isBelieved(ReceivedPacket packet) throws IOException {
    if (packet.has(RecordPacket.DUPLICATE)) {
      report(Defect.REPEATED_PACKET, packet);
      return false;
    }
    if (packet.has(RecordPacket.COUNTER_ERROR)) {
      interrupt(Defect.GAP, packet);
    }
    if (packet.has(RecordPacket.BROKEN)) {
      report(expectsPes() ? Defect.BAD_PES_HEADER : Defect.BAD_SECTION, packet);
    }
    boolean badSync = packet.has(RecordPacket.BAD_SYNC);
    if (badSync) {
      report(Defect.BAD_SYNC_BYTE, packet);
    }
    if (packet.has(RecordPacket.ERROR) || packet.has(RecordPacket.BAD_ADAPTATION)) {
      interrupt(Defect.ERRORED_PACKET, packet);
      return false;
    } else if (packet.has(RecordPacket.SCRAMBLING) && packet.has(RecordPacket.LENGTH)) {
      interrupt(Defect.SCRAMBLED_PACKET, packet);
      return false;
    }
    return !badSync || packet.carriesPes();
  }

  /** Packets are missing. One of them may have started a PES packet, so whole padding is over. */
  private void interrupt(Defect cause, ReceivedPacket packet) throws IOException {
    report(cause, packet);
    bounded = false;
    if (state == State.PADDING && received >= promised) {
      state = everHadData ? State.DATA : State.OUTSIDE;
      received = 0;
    }
  }

  private void report(Defect defect, ReceivedPacket packet) throws IOException {
    defects.add(defect, 1, packet.index());
  }

  private void read(ReceivedPacket packet, long placed) throws IOException {
    if (packet.has(RecordPacket.UNIT_START) && hasPayload(packet)) {
      close();
      start = packet.index();
      randomAccess = packet.has(RecordPacket.RANDOM_ACCESS);
    }
    if (packet.hasPesHeader()) {
      open(packet);
    }
    if (packet.hasPts()) {
      pts = packet.pts();
      time = placed;
    } else if (packet.hasDts() && time != NO_TIME) { // The header spans packets.
      time += Clock.STAMP.difference(packet.dts(), pts);
    }
    dts = packet.hasDts() ? packet.dts() : dts;
    int length = packet.dataLength();
    if (state == State.DATA) {
      write(packet, withoutStuffing(packet));
    } else if (state == State.PADDING) {
      received += length;
    } else {
      firstStray = strays == 0 ? packet.index() : firstStray;
      strays += length;
    }
  }

  private static boolean hasPayload(ReceivedPacket packet) {
    return packet.has(RecordPacket.HEADER) || packet.has(RecordPacket.LENGTH);
  }

  private void open(ReceivedPacket packet) throws IOException {
    int streamId = packet.pesHeader(RecordPes.STREAM_ID);
    int length = packet.pesHeader(RecordPes.LENGTH);
    int optionalHeader =
        Pes.FIXED_HEADER_SIZE - Pes.SHORT_HEADER_SIZE + packet.pesHeader(RecordPes.HEADER_LENGTH);
    state = streamId == Pes.PADDING ? State.PADDING : State.DATA;
    promised = (long) length - (Pes.hasShortHeader(streamId) ? 0 : optionalHeader);
    bounded = length > 0 && state == State.DATA;
    everOpened = true;
    reportStrays();
    scrambled = packet.opensScrambledPes();
    if (scrambled) {
      defects.add(Defect.SCRAMBLED_PES, 1, start);
    }
  }

  private void reportStrays() throws IOException {
    if (strays > 0) {
      defects.add(Defect.STRAY_BYTES, strays, firstStray);
      strays = 0;
    }
  }

  private void close() throws IOException {
    if (bounded && received != promised) {
      defects.add(Defect.WRONG_PES_LENGTH, 1, start);
    }
    abandon();
  }

  /** Some multiplexers fill the rest of the packet with 0xFF instead of an adaptation field. */
  private int withoutStuffing(ReceivedPacket packet) {
    int length = packet.dataLength();
    long left = promised - received;
    if (!bounded || left < 0 || left >= length) {
      return length;
    }
    for (int i = (int) left; i < length; i++) {
      if (packet.bytes()[packet.dataOffset() + i] != STUFFING) {
        return length;
      }
    }
    return (int) left;
  }

  private void write(ReceivedPacket packet, int length) throws IOException {
    if (length == 0) {
      return;
    }
    if (received == 0) {
      everHadData = true;
      Codec opensLike = Probe.opening(packet.bytes(), packet.dataOffset(), length);
      listener.start(new ReceivedPes(start, pts, dts, time, randomAccess, scrambled, opensLike));
    }
    listener.data(packet, 1, length);
    received += length;
  }
}
