package org.tsmill.read.pes;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.StreamKind;

/** Takes one PID's packets, and gives its frames with their stamps, whatever its PMT says. */
public final class UnitReader {
  private final Reframer reframer;
  private final CodecDetector detector;
  private final PesReader pes;

  private UnitReader(Reframer reframer, Defect.Listener defects) {
    this.reframer = reframer;
    detector = new CodecDetector(reframer);
    pes = new PesReader(detector, defects);
  }

  /** {@code name} is for messages. */
  public static UnitReader of(String name, FrameListener listener, Defect.Listener defects) {
    return new UnitReader(new Reframer(name, true, listener, defects), defects);
  }

  /**
   * One that keeps no frame's bytes, and so takes frames of any length. It gives no frame a stamp
   * that may have been another's.
   */
  public static UnitReader ofSizes(FrameListener listener) {
    return new UnitReader(
        new Reframer("", false, listener, Defect.Listener.DEAF), Defect.Listener.DEAF);
  }

  /** Takes what a PMT says of the PID. */
  public void declare(StreamKind kind) {
    pes.declare(kind);
    detector.declare(kind);
  }

  /** As {@link PesReader#packet}. */
  public void packet(ReceivedPacket packet, long placed) throws IOException {
    pes.packet(packet, placed);
  }

  /** As {@link PesReader#takesRun}. */
  public boolean takesRun(ReceivedPacket first, int count) throws IOException {
    return pes.takesRun(first, count);
  }

  /** How many data bytes it has taken. */
  public long position() {
    return detector.position();
  }

  /** The last PES packet whose data has begun. */
  public @Nullable ReceivedPes latestPes() {
    return detector.latest();
  }

  /** As {@link PesReader#expectsPes}. */
  public boolean expectsPes() {
    return pes.expectsPes();
  }

  /** Whether the PMTs have never listed the codec that is passing. */
  public boolean isMislabelled() {
    return detector.isMislabelled();
  }

  /** Whether it may hold something that only {@link #flush} passes on. */
  public boolean isOpen() {
    return reframer.isOpen() || detector.isInDoubt();
  }

  /** Passes on the frames that are whole by now, without waiting to gather more. */
  public void poll() throws IOException {
    reframer.findFrames();
  }

  /** Passes on all that it has. The stream may go on after a pause. */
  public void flush() throws IOException {
    detector.flush();
    reframer.flush();
  }

  /** The input is over, or goes on from another place. */
  public void end() throws IOException {
    pes.end();
    flush();
  }
}
