package org.tsmill.player.decode;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_clone;

import java.io.IOException;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.tsmill.player.Timing;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Picture;
import org.tsmill.player.control.FrameTally;
import org.tsmill.player.control.Pass;
import org.tsmill.player.control.StreamQueues;
import org.tsmill.player.demux.CodedUnit;

/** Decodes pictures. When it falls behind, it skips to the last entry that is due. */
public final class VideoDecoding extends Decoding<Picture> {
  private static final long USUAL_DURATION = 40 * Nanos.MILLI;
  private static final long LONGEST_DURATION = 5 * Nanos.SECOND;

  /** It has fallen behind when a unit is this late. */
  private static final long BEHIND = 300 * Nanos.MILLI;

  private final FrameTally tally;

  public VideoDecoding(FrameTally tally, Consumer<String> warnings) {
    super(tally, warnings);
    this.tally = tally;
  }

  @Override
  StreamQueues<Picture> laneOf(Pass pass) {
    return pass.video;
  }

  @Override
  long put(AVFrame frame, AVCodecContext codec, long pts, StreamQueues<Picture> lane) {
    AVRational rate = codec.framerate();
    long stated =
        rate.num() <= 0
            ? 0
            : Nanos.SECOND * rate.den() / rate.num() * (2 + frame.repeat_pict()) / 2;
    long duration = stated > 0 && stated <= LONGEST_DURATION ? stated : USUAL_DURATION;
    lane.put(new Picture(av_frame_clone(frame), pts, duration));
    return duration;
  }

  @Override
  boolean skips(Pass pass, CodedUnit unit) throws IOException {
    long clock = pass.clock.written();
    if (pass.clock.hasStarted() && unit.time() < clock - BEHIND && unit.time() >= pass.start) {
      for (CodedUnit later : pass.video.coded) {
        if (later.entry() && later.time() > unit.time() && later.time() <= clock) {
          tally.dropped(Timing.EXTREMELY_LATE, unit.shownAt(), pass.clock.now());
          return true;
        }
      }
    }
    return false;
  }
}
