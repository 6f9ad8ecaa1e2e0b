package org.tsmill.player.base;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import org.bytedeco.ffmpeg.avutil.AVFrame;

/** A decoded picture, which whoever takes it from a buffer must release. */
public record Picture(AVFrame frame, long pts, long duration) implements Decoded {
  @Override
  public void release() {
    av_frame_free(frame);
  }
}
