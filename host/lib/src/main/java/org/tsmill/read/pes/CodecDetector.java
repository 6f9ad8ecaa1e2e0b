package org.tsmill.read.pes;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.CodecTable;
import org.tsmill.es.Probe;
import org.tsmill.es.StreamKind;

/**
 * Applies {@link CodecRuns} to a stream as it passes. It holds data back only while its codec is in
 * doubt, so that the first frames under a wrong PMT are not lost. Scrambled data is left out.
 */
final class CodecDetector implements PesReader.Listener {
  /** Doubt lasts no longer: for video that starts in mid-GOP, and for a stream that is sparse. */
  private static final int MOST_BYTES = 2 << 20;

  private static final int MOST_PES_PACKETS = 16;

  /** Where the data goes. */
  interface Listener {
    /** The data from the next PES packet on is of this kind. */
    void kind(StreamKind kind) throws IOException;

    default void start(ReceivedPes pes) throws IOException {}

    /** So many pieces of {@code length} bytes that lie {@code stride} apart. */
    default void data(byte[] bytes, int offset, int length, int stride, int count)
        throws IOException {}
  }

  private record Held(long offset, ReceivedPes pes) {}

  private final CodecRuns runs = new CodecRuns();
  private final Listener listener;
  private final ArrayDeque<Held> starts = new ArrayDeque<>();
  private @Nullable ByteQueue held;
  private int look = CodecRuns.FIRST_LOOK;
  private long position;
  private @Nullable ReceivedPes latest;
  private boolean scrambled;

  /** The run that is passing, and what that has turned out to be. */
  private CodecRuns.@Nullable Run run;

  private @Nullable StreamKind kind;

  CodecDetector(Listener listener) {
    this.listener = listener;
  }

  void declare(StreamKind declared) {
    runs.declare(declared);
  }

  /** Whether the PMTs have never listed the codec that is passing. */
  boolean isMislabelled() {
    return kind != null && runs.isMislabelled(kind.codec());
  }

  boolean isInDoubt() {
    return !starts.isEmpty();
  }

  /** How many data bytes it has taken. */
  long position() {
    return position;
  }

  @Nullable ReceivedPes latest() {
    return latest;
  }

  @Override
  public void start(ReceivedPes pes) throws IOException {
    latest = pes;
    scrambled = pes.scrambled();
    if (!scrambled) {
      runs.open(position, pes.opensLike());
      starts.add(new Held(position, pes));
      release(false);
    }
  }

  @Override
  public void data(ReceivedPacket first, int count, int length) throws IOException {
    if (scrambled) {
      return;
    }
    position += (long) count * length;
    if (starts.isEmpty()) {
      listener.data(first.bytes(), first.dataOffset(), length, first.stride(), count);
      return;
    }
    held = held == null ? new ByteQueue() : held;
    held.write(first.bytes(), first.dataOffset(), length, first.stride(), count);
    release(held.size() >= MOST_BYTES);
  }

  /** Settles all doubt by what it has. */
  void flush() throws IOException {
    release(true);
  }

  private void release(boolean now) throws IOException {
    while (!starts.isEmpty() && (now || starts.element().offset < runs.undecidedFrom())) {
      Held first = starts.element();
      if (!identify(first, now)) {
        return;
      }
      starts.remove();
      listener.start(first.pes);
      int length = (int) ((starts.isEmpty() ? position : starts.element().offset) - first.offset);
      if (held != null && length > 0) {
        listener.data(held.bytes(), held.head(), length, 0, 1);
        held.drop(length);
      }
    }
    held = starts.isEmpty() ? null : held;
  }

  /** Tells the listener what this PES packet holds, if that is news. False if it is in doubt. */
  @SuppressWarnings("ReferenceEquality") // A run is one object for as long as it lasts.
  private boolean identify(Held first, boolean now) throws IOException {
    runs.forgetBefore(first.offset);
    CodecRuns.Run next = runs.list().get(0);
    if (next == run) {
      return true;
    }
    StreamKind found = isPlain(next.kind(), first.pes) ? next.kind() : probe(first, now);
    if (found == null) {
      return false;
    }
    run = next;
    look = CodecRuns.FIRST_LOOK;
    if (!found.equals(kind)) {
      kind = found;
      listener.kind(found);
    }
    return true;
  }

  /** Whether no probe could call for another framer. */
  private static boolean isPlain(@Nullable StreamKind said, ReceivedPes pes) {
    if (said == null || said.isVague()) {
      return false;
    }
    Codec seen = pes.opensLike();
    return !said.isFramedAudio() || (seen != null && CodecTable.areAkin(seen, said.codec()));
  }

  private @Nullable StreamKind probe(Held first, boolean now) {
    List<CodecRuns.Run> list = runs.list();
    StreamKind said = list.get(0).kind();
    int size = (int) ((list.size() > 1 ? list.get(1).offset() : position) - first.offset);
    if (held == null) {
      return null;
    }
    boolean mayBeVideo =
        (said == null || said.isVague())
            && Probe.opensWithStartCode(held.bytes(), held.head(), size);
    boolean last =
        now
            || list.size() > 1
            || (!mayBeVideo && (size >= look || starts.size() > MOST_PES_PACKETS));
    if (!last && size < look) {
      return null;
    }
    StreamKind found = CodecRuns.overruled(said, Probe.guess(held.bytes(), held.head(), size));
    if (found != null || !last) {
      look *= 2;
      return found;
    }
    StreamKind next = list.size() > 1 ? list.get(1).kind() : null;
    return said != null ? said : next != null ? next : StreamKind.UNKNOWN;
  }
}
