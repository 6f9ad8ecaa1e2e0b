package org.tsmill.player.decode;

import java.io.IOException;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.tsmill.player.base.BoundedQueue;
import org.tsmill.player.base.Decoded;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.control.FrameTally;
import org.tsmill.player.control.Pass;
import org.tsmill.player.control.StreamQueues;
import org.tsmill.player.demux.CodedUnit;
import org.tsmill.player.demux.Coding;

/** A decoder's thread: it turns a lane's units into frames, and gives a time to each. */
public abstract class Decoding<T extends Decoded> implements AutoCloseable {
  private final FrameTally tally;
  private final Consumer<String> warnings;
  private @Nullable FfmpegDecoder decoder;

  /** The time of a frame that has no stamp. */
  private long nextPts;

  /** A stream that is entered anywhere begins with units that cannot be decoded. */
  private boolean hasDecoded;

  private boolean hasEverDecoded;

  Decoding(FrameTally tally, Consumer<String> warnings) {
    this.tally = tally;
    this.warnings = warnings;
  }

  abstract StreamQueues<T> laneOf(Pass pass);

  /** Puts a frame into the lane, and returns how long it lasts. */
  abstract long put(AVFrame frame, AVCodecContext codec, long pts, StreamQueues<T> lane);

  /** Whether a unit should be left undecoded. */
  boolean skips(Pass pass, CodedUnit unit) throws IOException {
    return false;
  }

  public final boolean hasEverDecoded() {
    return hasEverDecoded;
  }

  public final void decode(Pass pass) throws IOException {
    StreamQueues<T> lane = laneOf(pass);
    FfmpegDecoder.Sink sink =
        (frame, codec) -> {
          long stamp = frame.best_effort_timestamp();
          long pts = stamp == Nanos.NONE ? nextPts : stamp;
          hasDecoded = true;
          hasEverDecoded = true;
          nextPts = pts + put(frame, codec, pts, lane);
        };
    nextPts = Nanos.NONE;
    hasDecoded = false;
    if (decoder != null) {
      decoder.flush();
    }
    for (CodedUnit unit = peek(pass); unit != null; unit = peek(pass)) {
      nextPts = nextPts == Nanos.NONE ? unit.shownAt() : nextPts;
      if (!skips(pass, unit) && !decoderFor(unit.coding(), sink).decode(unit, sink) && hasDecoded) {
        tally.undecodable();
      }
      lane.coded.poll();
    }
    if (decoder != null) {
      decoder.drain(sink);
    }
    lane.endDecoding();
  }

  private @Nullable CodedUnit peek(Pass pass) {
    BoundedQueue<CodedUnit> coded = laneOf(pass).coded;
    pass.scope.await(() -> pass.supply.hasEnded() || !coded.isEmpty());
    return coded.peek();
  }

  private FfmpegDecoder decoderFor(Coding coding, FfmpegDecoder.Sink sink) {
    if (decoder != null && decoder.coding().equals(coding)) {
      return decoder;
    } else if (decoder != null) {
      decoder.drain(sink);
      decoder.close();
    }
    decoder = new FfmpegDecoder(coding);
    if (!decoder.isOpen()) {
      warnings.accept(coding.track() + " cannot be decoded");
    }
    return decoder;
  }

  @Override
  public void close() {
    if (decoder != null) {
      decoder.close();
    }
  }
}
