package org.tsmill.player.decode;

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
import org.tsmill.player.base.AudioFrame;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.control.FrameTally;
import org.tsmill.player.control.Pass;
import org.tsmill.player.control.StreamQueues;

/** Decodes audio, and converts it to the player's one format. */
public final class AudioDecoding extends Decoding<AudioFrame> {
  private final SwrContext resampler = swr_alloc();
  private final AVFrame converted = av_frame_alloc();

  public AudioDecoding(FrameTally tally, Consumer<String> warnings) {
    super(tally, warnings);
  }

  @Override
  StreamQueues<AudioFrame> laneOf(Pass pass) {
    return pass.audio;
  }

  @Override
  long put(AVFrame frame, AVCodecContext codec, long pts, StreamQueues<AudioFrame> lane) {
    if (frame.ch_layout().order() == AV_CHANNEL_ORDER_UNSPEC) {
      av_channel_layout_default(frame.ch_layout(), frame.ch_layout().nb_channels());
    }
    long start =
        pts - (swr_is_initialized(resampler) == 0 ? 0 : swr_get_delay(resampler, Nanos.SECOND));
    if (!convert(frame)) {
      swr_close(resampler); // The format has changed.
      if (!convert(frame)) {
        return 0;
      }
    }
    for (int at = 0; at < converted.nb_samples(); at += AudioFrame.LONGEST) {
      short[] samples =
          new short
              [AudioFrame.CHANNELS * Math.min(AudioFrame.LONGEST, converted.nb_samples() - at)];
      new ShortPointer(converted.data(0)).position((long) AudioFrame.CHANNELS * at).get(samples);
      lane.put(new AudioFrame(samples, start + AudioFrame.timeOf(at)));
    }
    return frame.nb_samples() * Nanos.SECOND / frame.sample_rate();
  }

  private boolean convert(AVFrame frame) {
    av_frame_unref(converted);
    av_channel_layout_default(converted.ch_layout(), AudioFrame.CHANNELS);
    converted.sample_rate(AudioFrame.RATE).format(AV_SAMPLE_FMT_S16);
    return swr_convert_frame(resampler, converted, frame) >= 0;
  }

  @Override
  public void close() {
    super.close();
    swr_free(resampler);
    av_frame_free(converted);
  }
}
