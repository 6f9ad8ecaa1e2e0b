package org.tsmill.player;

import java.io.IOException;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** A decoder's thread: it turns a lane's units into frames, and gives a time to each. */
abstract class Decoding<T extends Decoded> implements AutoCloseable {
  private final Tally tally;
  private final Consumer<String> warnings;
  private @Nullable Decoder decoder;

  /** The time of a frame that has no stamp. */
  private long nextPts;

  /** A stream that is entered anywhere begins with units that cannot be decoded. */
  private boolean hasDecoded;

  private boolean hasEverDecoded;

  Decoding(Tally tally, Consumer<String> warnings) {
    this.tally = tally;
    this.warnings = warnings;
  }

  abstract Lane<T> laneOf(Pass pass);

  /** Puts a frame into the lane, and returns how long it lasts. */
  abstract long put(AVFrame frame, AVCodecContext codec, long pts, Lane<T> lane);

  /** Whether a unit should be left undecoded. */
  boolean skips(Pass pass, Unit unit) throws IOException {
    return false;
  }

  final boolean hasEverDecoded() {
    return hasEverDecoded;
  }

  final void decode(Pass pass) throws IOException {
    Lane<T> lane = laneOf(pass);
    Decoder.Sink sink =
        (frame, codec) -> {
          long stamp = frame.best_effort_timestamp();
          long pts = stamp == Time.NONE ? nextPts : stamp;
          hasDecoded = true;
          hasEverDecoded = true;
          nextPts = pts + put(frame, codec, pts, lane);
        };
    nextPts = Time.NONE;
    hasDecoded = false;
    if (decoder != null) {
      decoder.flush();
    }
    for (Unit unit = peek(pass); unit != null; unit = peek(pass)) {
      nextPts = nextPts == Time.NONE ? unit.shownAt() : nextPts;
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

  private @Nullable Unit peek(Pass pass) {
    Buffer<Unit> coded = laneOf(pass).coded;
    pass.scope.await(() -> pass.supply.hasEnded() || !coded.isEmpty());
    return coded.peek();
  }

  private Decoder decoderFor(Coding coding, Decoder.Sink sink) {
    if (decoder != null && decoder.coding().equals(coding)) {
      return decoder;
    } else if (decoder != null) {
      decoder.drain(sink);
      decoder.close();
    }
    decoder = new Decoder(coding);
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
