package org.tsmill.read.pes;

import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.codec.AccessUnit;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Receiver;
import org.tsmill.es.CodecTable;
import org.tsmill.es.StreamKind;
import org.tsmill.es.audio.AudioFramer;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.frame.Framer;
import org.tsmill.es.raw.ElementaryStream;

/** Finds the frames in one PID's data, with no regard to the borders of its PES packets. */
final class Reframer implements CodecDetector.Listener {
  private static final byte[] NOTHING = new byte[0];

  /** More bytes than this between two frames are no damaged frame, and are let go. */
  private static final int LONGEST_JUNK = 1024;

  /** A frame that spans more PES packets than this loses its stamps. */
  private static final int MAX_OPEN = 4096;

  /**
   * A framer is faster on larger pieces, so data is gathered. Where only sizes are read, little is,
   * and none at the start of a PES packet, which has the headers that end the last frame.
   */
  private static final int GATHERED_DATA = Receiver.READ_SIZE;

  private static final int GATHERED_SIZES = 8192;
  private static final int UNGATHERED = 2048;

  private final String name;
  private final boolean keepsData;
  private final FrameListener listener;
  private final Defect.Listener defects;
  private final ByteQueue bytes = new ByteQueue();
  private final ArrayDeque<Frame> frames = new ArrayDeque<>();
  private final StampMatcher<ReceivedPes> stamps = new StampMatcher<>();
  private StreamKind kind = StreamKind.UNKNOWN;
  private boolean framed;
  private @Nullable Framer framer;

  /** For a kind that has no framer: the PES packet whose data is being gathered. */
  private @Nullable ReceivedPes unframed;

  /**
   * Offsets: of the framer's first byte, the first not passed on, the first not pushed, the end.
   */
  private long origin;

  private long passed;
  private long pushed;
  private long position;
  private long pesStart;

  /** The transport packet in which the latest PES packet starts. */
  private long pesPacket;

  /**
   * The last picture that a decoder can start at. After a pause it teaches a new framer the format.
   */
  private byte[] entry = NOTHING;

  private boolean replaysEntry;

  /** The audio framer from before a pause, which knows the stream's configuration. */
  private @Nullable AudioFramer paused;

  Reframer(String name, boolean keepsData, FrameListener listener, Defect.Listener defects) {
    this.defects = defects;
    this.name = name;
    this.keepsData = keepsData;
    this.listener = listener;
  }

  @Override
  public void kind(StreamKind next) throws IOException {
    if (!CodecTable.areAkin(kind.codec(), next.codec())) {
      flush();
      entry = NOTHING;
      paused = null;
    }
    kind = next;
    framed = next.isFramed();
    listener.kind(next);
  }

  @Override
  public void start(ReceivedPes pes) throws IOException {
    pesPacket = pes.packet();
    if (framed) {
      findFrames();
      stamps.add(position, pes, pes.pts() != AccessUnit.NO_TIME);
      stamps.keepAtMost(MAX_OPEN);
      pesStart = position;
    } else if (keepsData) {
      passUnframed();
      unframed = pes;
    }
  }

  @Override
  public void data(byte[] data, int offset, int length, int stride, int count) throws IOException {
    if (framed && framer == null) {
      openFramer();
    } else if (!framed && keepsData && unframed == null) {
      // A PES packet goes on after a flush.
      unframed =
          new ReceivedPes(
              pesPacket,
              AccessUnit.NO_TIME,
              AccessUnit.NO_TIME,
              AccessUnit.NO_TIME,
              false,
              false,
              null);
    }
    position += (long) length * count;
    if (framed || unframed != null) {
      bytes.write(data, offset, length, stride, count);
    }
    if (!framed) {
      requireRoom();
    } else if (keepsData
        ? position - pushed > GATHERED_DATA
        : position - pushed > GATHERED_SIZES || position - length - pesStart < UNGATHERED) {
      findFrames();
    }
  }

  /** Whether it may hold something that only {@link #flush} passes on. */
  boolean isOpen() {
    return framer != null || unframed != null;
  }

  /** Passes on the frames that are whole by now. */
  void findFrames() throws IOException {
    if (framer == null) {
      return;
    }
    int fresh = (int) (position - pushed);
    framer.push(bytes.bytes(), bytes.tail() - fresh, fresh);
    pushed = position;
    bytes.drop(keepsData ? 0 : fresh);
    passFrames();
    long settled = origin + framer.settled();
    if (settled - passed > LONGEST_JUNK) {
      skipTo(settled);
    }
    requireRoom();
  }

  /** Passes on all that it has. More may come after a pause. */
  void flush() throws IOException {
    if (framer != null) {
      findFrames();
      framer.end();
      stamps.end(position);
      passFrames();
      skipTo(position);
      stamps.forfeit(position);
      paused = framer instanceof AudioFramer audio ? audio : null;
      framer = null;
    }
    passUnframed();
    listener.flush();
  }

  private void openFramer() {
    framer = paused != null ? paused.anew(frames::add) : kind.framer(frames::add);
    framer.push(entry, 0, entry.length);
    replaysEntry = entry.length > 0;
    origin = position - entry.length;
    passed = position;
    pushed = position;
  }

  private void passFrames() throws IOException {
    while (!frames.isEmpty()) {
      Frame frame = frames.remove().after(origin);
      skipTo(frame.offset());
      byte[] data = take(frame.offset() + frame.length());
      if (!replaysEntry) {
        entry =
            keepsData && kind.codec().isVideo() && frame.randomAccess()
                ? frame.standalone(data)
                : entry;
        listener.frame(frame, data, stamps.takeStampsOf(frame));
      }
      replaysEntry = false;
    }
  }

  private void skipTo(long offset) throws IOException {
    if (offset <= passed) {
      return;
    }
    defects.add(Defect.JUNK, offset - passed, pesPacket);
    byte[] junk = take(offset);
    stamps.passTo(offset - 1);
    if (!keepsData) {
      stamps.forfeit(offset - 1); // They may have been meant for a frame among these bytes.
    } else if (junk.length <= LONGEST_JUNK) {
      listener.junk(junk);
    }
  }

  private byte[] take(long end) {
    int length = keepsData ? (int) Math.max(0, end - passed) : 0;
    passed = Math.max(passed, end);
    byte[] taken = length == 0 ? NOTHING : bytes.peek(length);
    bytes.drop(length);
    return taken;
  }

  private void passUnframed() throws IOException {
    if (unframed != null) {
      ReceivedPes pes = unframed;
      byte[] data = bytes.peek(bytes.size());
      unframed = null;
      bytes.drop(data.length);
      listener.unframed(pes, data);
    }
  }

  private void requireRoom() throws BadInputException {
    if (bytes.size() > ElementaryStream.MAX_UNIT_BYTES) {
      throw new BadInputException(
          name
              + ": has an access unit of over "
              + (ElementaryStream.MAX_UNIT_BYTES >> 20)
              + " MiB; it is damaged, or not "
              + kind.title());
    }
  }
}
