package org.tsmill.carriage;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.es.Codec;
import org.tsmill.es.ElementaryStream;
import org.tsmill.es.Frame;
import org.tsmill.es.Framer;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pes;

/**
 * Finds the frames in one PID's PES packets, with no regard to their borders. A PES packet's stamps
 * go to the first frame that starts in it (ISO/IEC 13818-1, 2.4.3.7).
 */
public final class Reframer {
  public static final long NO_TIME = Long.MIN_VALUE;

  /** More bytes than this between two frames are no damaged frame, and are let go. */
  private static final int LONGEST_JUNK = 1024;

  /**
   * A PES packet's start, and its times on the caller's time line.
   *
   * @param dts {@link #NO_TIME} if it has no stamp
   * @param hasDts whether that was written, or is just the PTS
   */
  public record Stamps(long offset, long dts, long pts, boolean hasDts) {}

  /** Where the frames go. */
  public interface Listener {
    void frame(Frame frame, byte[] data, @Nullable Stamps stamps) throws IOException;

    /** A few bytes that are in no frame. */
    default void junk(byte[] data) throws IOException {}

    /** The stream has paused or ended, so nothing may be held back. */
    void flush() throws IOException;
  }

  private final String name;
  private final Codec codec;
  private final Listener listener;
  private final ByteQueue bytes = new ByteQueue();
  private final ArrayDeque<Frame> frames = new ArrayDeque<>();
  private final ArrayDeque<Stamps> starts = new ArrayDeque<>();
  private @Nullable Framer framer;

  /** The framer's offsets of the first byte kept, and of the first that it has not seen. */
  private long kept;

  private long pushed;
  private boolean padding;

  /**
   * The last picture that a decoder can start at. After a pause it teaches a new framer the format.
   */
  private byte[] entry = new byte[0];

  private boolean replaysEntry;

  public Reframer(String name, Codec codec, Listener listener) {
    this.name = name;
    this.codec = codec;
    this.listener = listener;
  }

  public void add(ReceivedPacket packet, long dts) throws IOException {
    if (packet.hasPesHeader()) {
      padding = packet.pesHeader(RecordPes.STREAM_ID) == Pes.PADDING;
      findFrames();
    }
    if (!padding && (packet.hasPesHeader() || dts != NO_TIME)) {
      open();
      long lead = packet.hasPts() ? Clock.STAMP.difference(packet.pts(), packet.dtsOrPts()) : 0;
      boolean sound = lead >= 0 && lead < Clock.STAMP.millis(60_000);
      starts.add(
          new Stamps(kept + bytes.size(), sound ? dts : NO_TIME, dts + lead, packet.hasDts()));
    }
    addData(packet, 1);
  }

  /** Takes the data of packets that lie in a row. */
  public void addData(ReceivedPacket first, int count) throws IOException {
    if (padding) {
      return;
    }
    open();
    int length = first.dataLength();
    for (int i = 0, at = first.dataOffset(), stride = first.stride();
        i < count;
        i++, at += stride) {
      bytes.write(first.bytes(), at, length);
    }
    if (kept + bytes.size() - pushed > Receiver.READ_SIZE) {
      findFrames();
    }
  }

  private void open() {
    if (framer == null) {
      framer = Framer.of(codec, frames::add);
      bytes.write(entry, 0, entry.length);
      replaysEntry = entry.length > 0;
    }
  }

  public boolean isOpen() {
    return framer != null;
  }

  /** Passes on all that it has. More may come after a pause. */
  public void flush() throws IOException {
    if (framer != null) {
      findFrames();
      framer.end();
      passFrames();
      skipTo(pushed);
      framer = null;
      starts.clear();
      kept = 0;
      pushed = 0;
    }
    listener.flush();
  }

  /** Passes on the frames that are whole by now. */
  public void findFrames() throws IOException {
    if (framer == null) {
      return;
    }
    int fresh = (int) (kept + bytes.size() - pushed);
    framer.push(bytes.bytes(), bytes.tail() - fresh, fresh);
    pushed += fresh;
    passFrames();
    if (framer.settled() - kept > LONGEST_JUNK) {
      skipTo(framer.settled());
      stampsAt(kept - 1);
    }
    if (bytes.size() > ElementaryStream.MAX_UNIT_BYTES) {
      throw new BadInputException(
          name
              + ": has an access unit of over "
              + (ElementaryStream.MAX_UNIT_BYTES >> 20)
              + " MiB; it is damaged, or not "
              + codec);
    }
  }

  private void passFrames() throws IOException {
    while (!frames.isEmpty()) {
      Frame frame = frames.remove();
      skipTo(frame.offset());
      // A zero byte that ends one PES packet may be framed with the start code that opens the next.
      int slack = codec.isVideo() ? 1 : 0;
      Stamps stamps = stampsAt(frame.offset() + slack);
      // Headers may have a PES packet to themselves, and the picture after them the stamps.
      if (stamps == null && starts.size() > 1) {
        Iterator<Stamps> later = starts.iterator();
        long next = later.next().offset();
        stamps =
            later.next().offset() <= frame.offset() + frame.length() + slack
                ? stampsAt(next)
                : null;
      }
      byte[] data = take((int) frame.length());
      entry =
          codec.isVideo() && frame.randomAccess() && !replaysEntry ? frame.standalone(data) : entry;
      if (!replaysEntry) {
        listener.frame(frame, data, stamps);
      }
      replaysEntry = false;
    }
  }

  /** Uses up the stamps of the PES packet that {@code offset} is in. */
  private @Nullable Stamps stampsAt(long offset) {
    Stamps last = null;
    while (!starts.isEmpty() && starts.element().offset() <= offset) {
      last = starts.remove();
    }
    return last == null || last.dts() == NO_TIME ? null : last;
  }

  private void skipTo(long offset) throws IOException {
    byte[] junk = take((int) (offset - kept));
    if (junk.length > 0 && junk.length <= LONGEST_JUNK) {
      listener.junk(junk);
    }
  }

  private byte[] take(int length) {
    byte[] taken = bytes.peek(length);
    bytes.drop(length);
    kept += length;
    return taken;
  }
}
