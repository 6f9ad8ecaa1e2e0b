package org.tsmill.player;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_clone;

import java.io.IOException;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;

/** Decodes pictures. When it falls behind, it skips to the last entry that is due. */
final class VideoDecoding extends Decoding<Picture> {
  private static final long USUAL_DURATION = 40 * Time.MILLI;
  private static final long LONGEST_DURATION = 5 * Time.SECOND;

  /** It has fallen behind when a unit is this late. */
  private static final long BEHIND = 300 * Time.MILLI;

  private final Tally tally;

  VideoDecoding(Tally tally, Consumer<String> warnings) {
    super(tally, warnings);
    this.tally = tally;
  }

  @Override
  Lane<Picture> laneOf(Pass pass) {
    return pass.video;
  }

  @Override
  long put(AVFrame frame, AVCodecContext codec, long pts, Lane<Picture> lane) {
    AVRational rate = codec.framerate();
    long stated =
        rate.num() <= 0 ? 0 : Time.SECOND * rate.den() / rate.num() * (2 + frame.repeat_pict()) / 2;
    long duration = stated > 0 && stated <= LONGEST_DURATION ? stated : USUAL_DURATION;
    lane.put(new Picture(av_frame_clone(frame), pts, duration));
    return duration;
  }

  @Override
  boolean skips(Pass pass, Unit unit) throws IOException {
    long clock = pass.clock.written();
    if (pass.clock.hasStarted() && unit.time() < clock - BEHIND && unit.time() >= pass.start) {
      for (Unit later : pass.video.coded) {
        if (later.entry() && later.time() > unit.time() && later.time() <= clock) {
          tally.dropped(Timing.EXTREMELY_LATE, unit.shownAt(), pass.clock.now());
          return true;
        }
      }
    }
    return false;
  }
}
