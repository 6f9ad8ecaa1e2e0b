package org.tsmill.player;

import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_close;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert_frame;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_delay;
import static org.bytedeco.ffmpeg.global.swresample.swr_is_initialized;

import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.ShortPointer;

/** Decodes audio, and converts it to the player's one format. */
final class AudioDecoding extends Decoding<Sound> {
  private final SwrContext resampler = swr_alloc();
  private final AVFrame converted = av_frame_alloc();

  AudioDecoding(Tally tally, Consumer<String> warnings) {
    super(tally, warnings);
  }

  @Override
  Lane<Sound> laneOf(Pass pass) {
    return pass.audio;
  }

  @Override
  long put(AVFrame frame, AVCodecContext codec, long pts, Lane<Sound> lane) {
    if (frame.ch_layout().order() == AV_CHANNEL_ORDER_UNSPEC) {
      av_channel_layout_default(frame.ch_layout(), frame.ch_layout().nb_channels());
    }
    long start =
        pts - (swr_is_initialized(resampler) == 0 ? 0 : swr_get_delay(resampler, Time.SECOND));
    if (!convert(frame)) {
      swr_close(resampler); // The format has changed.
      if (!convert(frame)) {
        return 0;
      }
    }
    for (int at = 0; at < converted.nb_samples(); at += Sound.LONGEST) {
      short[] samples =
          new short[Sound.CHANNELS * Math.min(Sound.LONGEST, converted.nb_samples() - at)];
      new ShortPointer(converted.data(0)).position((long) Sound.CHANNELS * at).get(samples);
      lane.put(new Sound(samples, start + Sound.timeOf(at)));
    }
    return frame.nb_samples() * Time.SECOND / frame.sample_rate();
  }

  private boolean convert(AVFrame frame) {
    av_frame_unref(converted);
    av_channel_layout_default(converted.ch_layout(), Sound.CHANNELS);
    converted.sample_rate(Sound.RATE).format(AV_SAMPLE_FMT_S16);
    return swr_convert_frame(resampler, converted, frame) >= 0;
  }

  @Override
  public void close() {
    super.close();
    swr_free(resampler);
    av_frame_free(converted);
  }
}
