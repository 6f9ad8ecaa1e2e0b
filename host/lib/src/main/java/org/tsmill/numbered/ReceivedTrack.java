package org.tsmill.numbered;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.demux.DemuxReport;
import org.tsmill.es.CodecTable;
import org.tsmill.es.Probe;
import org.tsmill.es.StreamKind;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.frame.Framer;
import org.tsmill.io.Source;
import org.tsmill.io.support.Draft;

/** One PID's units, each with what its codec's framer says of it, and the file that they go to. */
final class ReceivedTrack {
  private static final int FIRST_PROBE_SIZE = 4096;

  /** Units that no framer has explained are held up to this size. */
  private static final int MAX_HELD_BYTES = 4 << 20;

  /** A unit, and its frame if the framer found one in it. */
  record Framed(NumberedFrame unit, @Nullable Frame frame) {}

  final int pid;

  /** Units to be written or dropped, oldest first. */
  final Queue<Framed> ready = new ArrayDeque<>();

  private final Draft draft;
  private final Queue<NumberedFrame> held = new ArrayDeque<>();
  private long heldOffset;
  private long heldBytes;
  private long probeSize = FIRST_PROBE_SIZE;
  private @Nullable Codec codec;
  private @Nullable Framer framer;
  private long openingNumber = -1;
  private long bytes;
  private long units;

  /** Set once it is known where the file starts. */
  Optional<DemuxReport.Start> start = Optional.empty();

  ReceivedTrack(int pid, Draft draft) {
    this.pid = pid;
    this.draft = draft;
  }

  /** The number of its first unit in the input. */
  long openingNumber() {
    return openingNumber;
  }

  void add(NumberedFrame unit) {
    openingNumber = openingNumber < 0 ? unit.number() : openingNumber;
    held.add(unit);
    heldBytes += unit.data().length;
    if (framer != null) {
      framer.push(unit.data(), 0, unit.data().length);
    } else if (heldBytes >= probeSize) {
      probe();
    }
    while (framer != null && heldBytes > MAX_HELD_BYTES && held.size() > 2) {
      release(null);
    }
  }

  void end() {
    if (framer == null) {
      probe();
    }
    if (framer != null) {
      framer.end();
    }
    while (!held.isEmpty()) {
      release(null);
    }
  }

  void write(byte[] data) throws IOException {
    draft.append(ByteBuffer.wrap(data));
    bytes += data.length;
    units++;
  }

  boolean isEmpty() {
    return units == 0;
  }

  Path fileIn(Path folder) {
    String extension = codec == null ? "bin" : CodecTable.extension(StreamKind.of(codec));
    return folder.resolve(String.format(Locale.ROOT, "%04x.%s", pid, extension));
  }

  DemuxReport.Stream commit(Path folder, Source input) throws IOException {
    draft.commit(fileIn(folder), List.of(input));
    String kind = codec == null ? "unknown" : codec.toString();
    return new DemuxReport.Stream(pid, kind, fileIn(folder), bytes, units, false, start);
  }

  private void probe() {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    held.forEach(unit -> sample.writeBytes(unit.data()));
    byte[] data = sample.toByteArray();
    codec = Probe.guess(data, 0, data.length);
    probeSize = Math.min(2 * heldBytes, MAX_HELD_BYTES);
    if (codec != null) {
      heldOffset = 0;
      framer = CodecTable.framer(codec, this::explain);
      framer.push(data, 0, data.length);
    } else if (heldBytes >= MAX_HELD_BYTES) {
      while (!held.isEmpty()) {
        release(null);
      }
    }
  }

  /** A frame belongs to the unit that holds its middle: their ends can differ by a few bytes. */
  private void explain(Frame frame) {
    long middle = frame.offset() + frame.length() / 2;
    while (!held.isEmpty() && heldOffset <= middle) {
      release(middle < heldOffset + held.element().data().length ? frame : null);
    }
  }

  private void release(@Nullable Frame frame) {
    NumberedFrame unit = held.remove();
    heldOffset += unit.data().length;
    heldBytes -= unit.data().length;
    ready.add(new Framed(unit, frame));
  }
}
